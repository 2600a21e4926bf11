import { imageMeta } from 'image-meta'
import { ScannerError } from '../errors'
import type { Grey } from '../reading/grey'
import { greyOfDrawing } from './frames'

const MAX_MEGABYTES = 40
const MAX_MEGAPIXELS = 110
const LONGEST_SIDE = 2560

export async function openPhoto(file: Blob): Promise<ImageBitmap> {
  if (file.size === 0) throw new ScannerError('file_empty')
  if (file.size > MAX_MEGABYTES * 2 ** 20) throw new ScannerError('file_too_large', { megabytes: String(MAX_MEGABYTES) })
  // By its header, because a small file can unpack into gigabytes.
  const { width = 0, height = 0 } = await statedSize(file)
  if (width * height > MAX_MEGAPIXELS * 1e6) {
    throw new ScannerError('too_many_pixels', {
      width: String(width),
      height: String(height),
      megapixels: String(MAX_MEGAPIXELS),
    })
  }

  return createImageBitmap(file).catch(() => {
    throw new ScannerError(width ? 'picture_damaged' : 'not_a_picture')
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
