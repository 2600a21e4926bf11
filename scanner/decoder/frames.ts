import { ScannerError } from '../errors'
import { greyOfPixels, type Grey } from '../reading/grey'

export type Frame = VideoFrame | ImageBitmap

let planes = new Uint8Array()
let canvas: OffscreenCanvasRenderingContext2D | null | undefined

/** The frame as the holder sees it. The result may share memory with the next one's. */
export async function greyOfFrame(frame: Frame): Promise<Grey> {
  if (frame instanceof ImageBitmap) return greyOfDrawing(frame, frame.width, frame.height)
  return (await copied(frame)) ?? greyOfDrawing(frame, frame.displayWidth, frame.displayHeight)
}

/** A camera's first plane is its brightness, so most frames need no conversion at all. */
async function copied(frame: VideoFrame): Promise<Grey | undefined> {
  const { format, visibleRect, rotation = 0, flip } = frame as VideoFrame & { rotation?: number; flip?: boolean }
  const isPlanar = /^(I4\d\dA?|NV12)$/.test(format ?? '')
  if (!visibleRect || flip || !(isPlanar || /^(RGB|BGR)[AX]$/.test(format ?? ''))) return undefined

  const { width, height } = visibleRect
  if (planes.length < frame.allocationSize()) planes = new Uint8Array(frame.allocationSize())
  const [first] = await frame.copyTo(planes)
  if (first?.offset !== 0 || first.stride !== width * (isPlanar ? 1 : 4)) return undefined
  const grey = isPlanar ? { data: planes.subarray(0, width * height), width, height } : greyOfPixels(planes, width, height)
  return turned(grey, rotation)
}

// Android hands over the sensor's picture, with a note of how far to turn it clockwise.
function turned(grey: Grey, degrees: number): Grey {
  if (degrees === 0) return grey
  if (degrees >= 180) return turned({ ...grey, data: grey.data.reverse() }, degrees - 180)
  const { data, width, height } = grey
  const upright = new Uint8Array(data.length)
  for (let y = 0; y < height; y++) {
    for (let x = 0, to = height - 1 - y; x < width; x++, to += height) upright[to] = data[y * width + x] as number
  }
  return { data: upright, width: height, height: width }
}

export function greyOfDrawing(frame: Frame, width: number, height: number): Grey {
  if (canvas?.canvas.width !== width || canvas.canvas.height !== height) {
    canvas = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })
  }
  if (!canvas) throw new ScannerError('decoder_no_canvas')
  // A transparent background would count as black, like the code on it.
  canvas.fillStyle = '#fff'
  canvas.fillRect(0, 0, width, height)
  canvas.imageSmoothingQuality = 'high'
  canvas.drawImage(frame, 0, 0, width, height)
  return greyOfPixels(canvas.getImageData(0, 0, width, height).data, width, height)
}
