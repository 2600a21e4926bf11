import type { Decoder } from './decoder/decoder'
import type { Frame } from './decoder/frames'
import type { Sighting } from './read'

const RETRY_MS = 1000

export interface FrameListener {
  onFrame: (sightings: Sighting[], at: number) => void
  onFault: () => void
}

/** Decodes the video until `signal` says stop: one frame in flight, always the newest. It never throws. */
export async function runFrameLoop(
  video: HTMLVideoElement,
  decoder: Decoder,
  { onFrame, onFault }: FrameListener,
  signal: AbortSignal,
): Promise<void> {
  let next = Promise.resolve()
  while (!signal.aborted) {
    await next
    next = nextFrame(video)
    try {
      const at = performance.now()
      const sightings = await decoder.decode(await grab(video))
      if (!signal.aborted) onFrame(sightings, at)
    } catch {
      if (!signal.aborted) onFault()
      await new Promise(resolve => setTimeout(resolve, RETRY_MS))
    }
  }
}

function nextFrame(video: HTMLVideoElement): Promise<void> {
  return new Promise(resolve => {
    if (video.requestVideoFrameCallback) video.requestVideoFrameCallback(() => resolve())
    else requestAnimationFrame(() => resolve())
  })
}

async function grab(video: HTMLVideoElement): Promise<Frame> {
  return 'VideoFrame' in globalThis ? new VideoFrame(video) : createImageBitmap(video)
}
