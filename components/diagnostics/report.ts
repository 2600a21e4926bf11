import { hasDirectFrames, type Look } from '~/scanner/camera/frame-loop'
import type { Grey } from '~/scanner/reading/grey'
import { HAS_NATIVE_DETECTOR } from '~/scanner/camera/stream-detector'

const RECENT_LOOKS = 150
const KEPT_FRAMES = 6
const KEEP_EVERY_MS = 700

export function browserAbilities(): Record<string, boolean> {
  return {
    'Secure page (HTTPS)': isSecureContext,
    Camera: Boolean(navigator.mediaDevices?.getUserMedia),
    WebAssembly: 'WebAssembly' in globalThis,
    'Direct frames (VideoFrame)': hasDirectFrames(),
    'Frame callbacks': 'requestVideoFrameCallback' in HTMLVideoElement.prototype,
    'Canvas in workers': 'OffscreenCanvas' in globalThis,
    'Offline use (service worker)': 'serviceWorker' in navigator,
    'Sending while closed (Background Sync)': 'SyncManager' in globalThis,
    'Keeping the screen awake': 'wakeLock' in navigator,
    Vibration: 'vibrate' in navigator,
    'Native barcode detector (not used)': HAS_NATIVE_DETECTOR,
  }
}

/** The scanner's recent past: its pace, and the last frames that it could not read. */
export class ScanRecord {
  readonly failedFrames: Grey[] = []
  readonly #looks: Look[] = []
  #keptAt = -Infinity

  noteLook(look: Look): void {
    if (this.#looks.push(look) > RECENT_LOOKS) this.#looks.shift()
  }

  noteMiss(picture: Grey, at: number): void {
    if (at - this.#keptAt < KEEP_EVERY_MS) return
    this.#keptAt = at
    if (this.failedFrames.push({ ...picture, data: picture.data.slice() }) > KEPT_FRAMES) this.failedFrames.shift()
  }

  figures(): Record<string, string> {
    const frames = this.#looks.filter(({ isHard }) => !isHard)
    const gaps = frames.slice(1).map(({ at }, index) => at - (frames[index] as Look).at)
    return {
      'Time between frames': spread(gaps),
      'Cheap pass': spread(frames.filter(({ wasSkipped }) => !wasSkipped).map(({ ms }) => ms)),
      'Harder passes': spread(this.#looks.filter(({ isHard }) => isHard).map(({ ms }) => ms)),
      Resting: frames.at(-1)?.wasSkipped ? 'yes, the picture is still' : 'no',
      'Failed frames kept': String(this.failedFrames.length),
    }
  }
}

function spread(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b)
  return sorted.length === 0 ? '–' : `${sorted[sorted.length >> 1]?.toFixed(1)} ms, at worst ${sorted.at(-1)?.toFixed(0)} ms`
}

export async function asPng({ data, width, height }: Grey): Promise<Blob> {
  const pixels = new ImageData(width, height)
  data.forEach((grey, index) => pixels.data.fill(grey, index * 4, index * 4 + 3).fill(255, index * 4 + 3, index * 4 + 4))
  const canvas = new OffscreenCanvas(width, height)
  canvas.getContext('2d')?.putImageData(pixels, 0, 0)
  return canvas.convertToBlob({ type: 'image/png' })
}
