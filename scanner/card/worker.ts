import { openPhoto } from '../decoder/photos'
import { ScannerError } from '../errors'
import type { Size } from '../view'
import { exposeJobs } from '../workers'
import { inset, type Corners } from './corners'
import { findCard, findRectangle } from './find'
import { Guide, type Guidance } from './guide'
import { jpegOf } from './jpeg'
import type { Pixels } from './pixels'
import { straightened } from './straighten'

const LONGEST_SIDE = 2560

/** A whole frame or photo, and where the card is in it. */
export interface Shot extends Size {
  photo: Blob
  corners: Corners
  isFound: boolean
}

export type Jobs = typeof jobs

const guide = new Guide()
const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })

const jobs = {
  /** The shot is the very frame that was judged sharp. */
  async look(bitmap: ImageBitmap): Promise<Guidance & Size & { shot?: Shot }> {
    const frame = pixelsOf(bitmap)
    const guidance = guide.look(frame, performance.now())
    const shot = guidance.advice === 'capture' ? await shotOf(frame, guidance.corners) : undefined
    return { ...guidance, width: frame.width, height: frame.height, shot }
  },

  async shoot(source: ImageBitmap | Blob): Promise<Shot> {
    const frame = pixelsOf(source instanceof Blob ? await openPhoto(source) : source)
    return shotOf(frame, findCard(frame) ?? findRectangle(frame))
  },

  async straighten({ photo, corners }: Shot): Promise<Blob> {
    return jpegOf(straightened(pixelsOf(await createImageBitmap(photo)), corners))
  },
}

async function shotOf(frame: Pixels, corners: Corners | undefined): Promise<Shot> {
  const { width, height } = frame
  return { photo: await jpegOf(frame, Infinity), width, height, corners: corners ?? inset(frame), isFound: Boolean(corners) }
}

function pixelsOf(bitmap: ImageBitmap): Pixels {
  if (!context) throw new ScannerError('card_finder_no_canvas')
  const scale = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height))
  const [width, height] = [Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale)]
  if (context.canvas.width !== width || context.canvas.height !== height) Object.assign(context.canvas, { width, height })
  context.fillStyle = '#fff'
  context.fillRect(0, 0, width, height)
  context.imageSmoothingQuality = 'high'
  context.drawImage(bitmap, 0, 0, width, height)
  bitmap.close()
  return context.getImageData(0, 0, width, height)
}

exposeJobs(jobs)
