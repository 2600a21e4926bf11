import { imageMeta } from 'image-meta'
import type { Grey } from '../reading/grey'
import { greyOfDrawing } from './frames'

const MAX_MEGABYTES = 40
const MAX_MEGAPIXELS = 110
const LONGEST_SIDE = 2560

/** The file is at fault, not the decoder. */
export class PhotoRefusal extends Error {}

export async function openPhoto(file: Blob): Promise<ImageBitmap> {
  if (file.size === 0) throw new PhotoRefusal('This file is empty.')
  if (file.size > MAX_MEGABYTES * 2 ** 20)
    throw new PhotoRefusal(`This file is too large: a picture may have ${MAX_MEGABYTES} MB.`)
  // By its header, because a small file can unpack into gigabytes.
  const { width = 0, height = 0 } = await statedSize(file)
  if (width * height > MAX_MEGAPIXELS * 1e6) {
    throw new PhotoRefusal(
      `This picture is too large: it has ${width} × ${height} pixels, and may have ${MAX_MEGAPIXELS} million.`,
    )
  }

  return createImageBitmap(file).catch(() => {
    throw new PhotoRefusal(
      width
        ? 'This picture is damaged, or of a kind that this browser cannot open. Try a screenshot of it.'
        : 'This file is not a picture. Choose a photo or a screenshot.',
    )
  })
}

export async function greyOfPhoto(file: Blob): Promise<Grey> {
  const bitmap = await openPhoto(file)
  try {
    const scale = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height))
    return greyOfDrawing(bitmap, Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale))
  } finally {
    bitmap.close()
  }
}

async function statedSize(file: Blob): Promise<{ width?: number; height?: number }> {
  try {
    return imageMeta(new Uint8Array(await file.arrayBuffer()))
  } catch {
    return {}
  }
}
