import type { Format } from '#shared/codes/formats'
import type { Decoder } from '../decoder/decoder'
import type { Frame } from '../decoder/frames'
import type { PassResult } from '../decoder/worker'
import type { Grey } from '../reading/grey'
import { Budget } from './budget'

const RETRY_MS = 1000
const FRAME_WAIT_MS = 250
const FROZEN_AFTER_MS = 4000

/** What one pass made of one frame. */
export interface FrameResult extends PassResult {
  at: number
  isHard: boolean
  hasChanged: boolean
  wasSkipped: boolean
}

export interface FrameListener {
  formats: () => Format[]
  /** Returns whether the result holds the code that is aimed at. */
  onResult: (result: FrameResult) => boolean
  /** A frame that the cheap pass could not read. It is valid only during the call. */
  onMiss?: (picture: Grey) => void
  onFault: () => void
  /** The video shows no new frame, as on iOS after the phone was locked, or gives none to read. */
  onFrozen: () => void
}

/** Decodes the video until `signal` says stop: one frame in flight, always the newest. It never throws. */
export async function runFrameLoop(
  video: HTMLVideoElement,
  decoder: Decoder,
  listener: FrameListener,
  signal: AbortSignal,
): Promise<void> {
  const budget = new Budget()
  const frames = watchFrames(video, listener.onFrozen, signal)
  let hadSecondReader = decoder.hasSecondReader
  let faults = 0
  let emptySince: number | undefined

  async function runHardPass(picture: Grey, at: number): Promise<void> {
    listener.onMiss?.(picture)
    const startedAt = performance.now()
    const found = await decoder.hardPass(picture, listener.formats(), budget.passIndex).catch(() => undefined)
    if (signal.aborted) return
    if (found?.wasBlank) return budget.afterBlankPicture(performance.now())
    const hasTarget =
      found !== undefined && listener.onResult({ ...found, at, isHard: true, hasChanged: false, wasSkipped: false })
    budget.afterHardPass(found ?? { ms: performance.now() - startedAt + RETRY_MS, passCount: 1 }, hasTarget, performance.now())
  }

  async function runCheapPass(): Promise<number> {
    await decoder.start()
    const at = performance.now()
    // A video without a frame is a fault of the camera, not of the decoder.
    const frame = await grab(video).catch(() => undefined)
    if (!frame) {
      emptySince ??= at
      if (at - emptySince >= FROZEN_AFTER_MS && !signal.aborted) listener.onFrozen()
      return 0
    }
    emptySince = undefined
    // Once the second decoder has loaded, a still picture gets the hard passes again.
    if (hadSecondReader !== decoder.hasSecondReader) budget.wake(at)
    hadSecondReader = decoder.hasSecondReader
    const wantsPicture = decoder.canTakeHardPass && budget.wantsHardPass(at)
    const { picture, ...found } = await decoder.cheapPass(frame, {
      formats: listener.formats(),
      maySkip: budget.maySkip(at),
      wantsPicture,
    })
    if (signal.aborted) return 0
    const hasTarget = listener.onResult({ ...found, at, isHard: false })
    if (picture && !hasTarget) void runHardPass(picture, at)
    return budget.afterCheapPass(found, hasTarget, at)
  }

  while (!signal.aborted) {
    let restMs: number
    try {
      restMs = await runCheapPass()
      faults = 0
    } catch {
      // A crashed worker is replaced at once, so only a second failure in a row is reported.
      restMs = faults++ === 0 ? 0 : RETRY_MS
      if (restMs && !signal.aborted) listener.onFault()
    }
    if (restMs) await new Promise(resolve => setTimeout(resolve, restMs))
    await frames.next()
  }
}

/** `next` resolves at once if a frame came since it last did. */
function watchFrames(video: HTMLVideoElement, onFrozen: () => void, signal: AbortSignal): { next: () => Promise<void> } {
  let isFresh = false
  let frameAt = 0
  let wake = () => {}
  const onFrame = () => {
    if (signal.aborted) return
    isFresh = true
    frameAt = performance.now()
    wake()
    if (video.requestVideoFrameCallback) video.requestVideoFrameCallback(onFrame)
    else requestAnimationFrame(onFrame)
  }
  onFrame()

  return {
    async next() {
      if (!isFresh) {
        await new Promise<void>(resolve => {
          const timer = setTimeout(resolve, FRAME_WAIT_MS)
          wake = () => resolve(clearTimeout(timer))
        })
      }
      if (!isFresh && performance.now() - frameAt >= FROZEN_AFTER_MS && !signal.aborted) onFrozen()
      isFresh = false
    },
  }
}

/** WebKit's `VideoFrame` is the sensor's picture, with no `rotation` to say that it is upside down. A bitmap is upright. */
export function hasDirectFrames(): boolean {
  return 'VideoFrame' in globalThis && 'rotation' in VideoFrame.prototype
}

async function grab(video: HTMLVideoElement): Promise<Frame> {
  if (!hasDirectFrames()) return createImageBitmap(video)
  const frame = new VideoFrame(video)
  // A frame that is turned without saying so would put the outline in the wrong place.
  if (frame.displayWidth > frame.displayHeight === video.videoWidth > video.videoHeight) return frame
  frame.close()
  return createImageBitmap(video)
}
