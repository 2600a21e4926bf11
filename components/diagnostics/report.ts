import { t } from '#shared/i18n'
import { hasDirectFrames, type FrameResult } from '~/scanner/camera/frame-loop'
import { HAS_NATIVE_DETECTOR } from '~/scanner/camera/stream-detector'
import type { Grey } from '~/scanner/reading/grey'

const RECENT_RESULTS = 150
const KEPT_FRAMES = 6
const KEEP_EVERY_MS = 700

export function browserAbilities(): Record<string, boolean> {
  return {
    [t('diagnostics.browser.https')]: isSecureContext,
    [t('diagnostics.browser.camera')]: Boolean(navigator.mediaDevices?.getUserMedia),
    [t('diagnostics.browser.webAssembly')]: 'WebAssembly' in globalThis,
    [t('diagnostics.browser.directFrames')]: hasDirectFrames(),
    [t('diagnostics.browser.frameCallbacks')]: 'requestVideoFrameCallback' in HTMLVideoElement.prototype,
    [t('diagnostics.browser.offscreenCanvas')]: 'OffscreenCanvas' in globalThis,
    [t('diagnostics.browser.serviceWorker')]: 'serviceWorker' in navigator,
    [t('diagnostics.browser.backgroundSync')]: 'SyncManager' in globalThis,
    [t('diagnostics.browser.wakeLock')]: 'wakeLock' in navigator,
    [t('diagnostics.browser.vibration')]: 'vibrate' in navigator,
    [t('diagnostics.browser.nativeDetector')]: HAS_NATIVE_DETECTOR,
  }
}

/** The scanner's recent past: its pace, and the last frames that it could not read. */
export class ScanRecord {
  readonly failedFrames: Grey[] = []
  readonly #results: FrameResult[] = []
  #keptAt = -Infinity

  addResult(result: FrameResult): void {
    if (this.#results.push(result) > RECENT_RESULTS) this.#results.shift()
  }

  addMiss(picture: Grey, at: number): void {
    if (at - this.#keptAt < KEEP_EVERY_MS) return
    this.#keptAt = at
    if (this.failedFrames.push({ ...picture, data: picture.data.slice() }) > KEPT_FRAMES) this.failedFrames.shift()
  }

  figures(): Record<string, string> {
    const frames = this.#results.filter(({ isHard }) => !isHard)
    const gaps = frames.slice(1).map(({ at }, index) => at - (frames[index] as FrameResult).at)
    return {
      [t('diagnostics.camera.frameGap')]: describeTimes(gaps),
      [t('diagnostics.camera.cheapPass')]: describeTimes(frames.filter(({ wasSkipped }) => !wasSkipped).map(({ ms }) => ms)),
      [t('diagnostics.camera.hardPasses')]: describeTimes(this.#results.filter(({ isHard }) => isHard).map(({ ms }) => ms)),
      [t('diagnostics.camera.resting')]: frames.at(-1)?.wasSkipped
        ? t('diagnostics.camera.isResting')
        : t('diagnostics.camera.isNotResting'),
      [t('diagnostics.camera.failedFrames')]: String(this.failedFrames.length),
    }
  }
}

function describeTimes(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b)
  const [median, worst] = [sorted[sorted.length >> 1]?.toFixed(1), sorted.at(-1)?.toFixed(0)]
  return median && worst ? t('diagnostics.camera.times', { median, worst }) : '–'
}

export async function asPng({ data, width, height }: Grey): Promise<Blob> {
  const pixels = new ImageData(width, height)
  data.forEach((grey, index) => pixels.data.fill(grey, index * 4, index * 4 + 3).fill(255, index * 4 + 3, index * 4 + 4))
  const canvas = new OffscreenCanvas(width, height)
  canvas.getContext('2d')?.putImageData(pixels, 0, 0)
  return canvas.convertToBlob({ type: 'image/png' })
}
