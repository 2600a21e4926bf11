import type { Pixels } from './pixels'

const WANTED_BYTES = 400_000
const [APP1, APP15, COMMENT, START_OF_SCAN] = [0xe1, 0xef, 0xfe, 0xda]

/** At the best quality that stays small enough for a hall's network. */
export async function jpegOf({ data, width, height }: Pixels, wantedBytes = WANTED_BYTES): Promise<Blob> {
  const canvas = new OffscreenCanvas(width, height)
  canvas.getContext('2d')?.putImageData(new ImageData(data, width, height), 0, 0)
  for (let quality = 85; ; quality -= 15) {
    const jpeg = await canvas.convertToBlob({ type: 'image/jpeg', quality: quality / 100 })
    if (jpeg.size < wantedBytes || quality < 50) return withoutMetadata(new Uint8Array(await jpeg.arrayBuffer()))
  }
}

/** A canvas knows nothing of the photo's place or time, but browsers add a colour profile or Exif of their own. */
export async function withoutMetadata(jpeg: Uint8Array<ArrayBuffer>): Promise<Blob> {
  const view = new DataView(jpeg.buffer, jpeg.byteOffset, jpeg.byteLength)
  const kept = [jpeg.subarray(0, 2)]
  let at = 2
  for (let marker; (marker = view.getUint8(at + 1)) !== START_OF_SCAN;) {
    const end = at + 2 + view.getUint16(at + 2)
    if (marker !== COMMENT && (marker < APP1 || marker > APP15)) kept.push(jpeg.subarray(at, end))
    at = end
  }
  // In one part: Firefox tells a picture's format from a Blob's first part alone, and two bytes are too few.
  const bytes = await new Blob([...kept, jpeg.subarray(at)]).arrayBuffer()
  return new Blob([bytes], { type: 'image/jpeg' })
}
