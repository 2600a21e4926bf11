/** One byte of brightness for each pixel, row by row. */
export interface Grey {
  data: Uint8Array
  width: number
  height: number
}

/** Red and blue weigh a quarter each, so RGBA and BGRA are alike, and a pixel is summed in one word. */
export function greyOfPixels(pixels: Uint8Array | Uint8ClampedArray, width: number, height: number): Grey {
  const data = new Uint8Array(width * height)
  const words = new Int32Array(pixels.buffer, pixels.byteOffset, data.length)
  for (let at = 0; at < data.length; at++) {
    const word = words[at] as number
    data[at] = ((word & 0xff) + ((word >> 7) & 0x1fe) + ((word >> 16) & 0xff) + 2) >> 2
  }
  return { data, width, height }
}
