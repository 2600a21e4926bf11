/** One byte of brightness for each pixel, row by row. */
export interface Grey {
  data: Uint8Array
  width: number
  height: number
}

/** `red` is the place of red among a pixel's four bytes: 0 for RGBA, 2 for BGRA. */
export function greyOfPixels(pixels: Uint8Array | Uint8ClampedArray, width: number, height: number, red: 0 | 2 = 0): Grey {
  const data = new Uint8Array(width * height)
  const blue = 2 - red
  for (let to = 0, from = 0; to < data.length; to++, from += 4) {
    data[to] =
      (306 * (pixels[from + red] as number) + 601 * (pixels[from + 1] as number) + 117 * (pixels[from + blue] as number) + 512) >>
      10
  }
  return { data, width, height }
}
