import { messageOf } from '../../shared/problem'
import { openPhoto } from '../decoder/photos'
import type { Size } from '../view'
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
const paper = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })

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
  if (!paper) throw new Error('This browser gives the card finder no canvas.')
  const scale = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height))
  const [width, height] = [Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale)]
  if (paper.canvas.width !== width || paper.canvas.height !== height) Object.assign(paper.canvas, { width, height })
  paper.fillStyle = '#fff'
  paper.fillRect(0, 0, width, height)
  paper.imageSmoothingQuality = 'high'
  paper.drawImage(bitmap, 0, 0, width, height)
  bitmap.close()
  return paper.getImageData(0, 0, width, height)
}

self.onmessage = ({ data: { job, order } }: MessageEvent<{ job: keyof Jobs; order: never }>) =>
  jobs[job](order).then(
    answer => self.postMessage({ answer }),
    (error: unknown) => self.postMessage({ fault: messageOf(error) }),
  )
