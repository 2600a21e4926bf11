import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { prepareZXingModule, writeBarcode, type WriterOptions } from 'zxing-wasm/writer'
import type { Grey } from '../../scanner/reading/grey'
import { levelAt } from '../../scanner/reading/resampling'

export function zxingWasm(kind: 'reader' | 'writer') {
  return new Uint8Array(readFileSync(createRequire(import.meta.url).resolve(`zxing-wasm/${kind}/zxing_${kind}.wasm`)))
}

prepareZXingModule({ overrides: { wasmBinary: zxingWasm('writer').buffer } })

export function painted(width: number, height: number, level: (x: number, y: number) => number): Grey {
  const data = new Uint8Array(width * height).map((_, at) =>
    Math.max(0, Math.min(255, level(at % width, Math.floor(at / width)))),
  )
  return { data, width, height }
}

/** Black on white, `scale` pixels to a module, without a quiet zone. */
export async function symbol(content: string | Uint8Array, options: WriterOptions = {}, scale = 4): Promise<Grey> {
  const { symbol, error } = await writeBarcode(content, { format: 'QRCode', ...options })
  if (error) throw new Error(error)
  const { data, width, height } = symbol
  const tall = options.format === 'PDF417' ? 3 * scale : scale
  return painted(width * scale, height * tall, (x, y) => data[Math.floor(y / tall) * width + Math.floor(x / scale)] as number)
}

/** A white sheet with symbols on it, each with its top left at `x` and `y`. */
export function sheet(width: number, height: number, ...placed: [symbol: Grey, x: number, y: number][]): Grey {
  const page = painted(width, height, () => 255)
  for (const [{ data, width: wide, height: tall }, x, y] of placed) {
    for (let row = 0; row < tall; row++) page.data.set(data.subarray(row * wide, (row + 1) * wide), (y + row) * width + x)
  }
  return page
}

export function framed(picture: Grey, margin = 60): Grey {
  return sheet(picture.width + 2 * margin, picture.height + 2 * margin, [picture, margin, margin])
}

export function retouched(picture: Grey, change: (level: number, x: number, y: number) => number): Grey {
  return painted(picture.width, picture.height, (x, y) => change(picture.data[y * picture.width + x] as number, x, y))
}

/** Each pixel is taken from the place that `source` names. */
export function warped(picture: Grey, source: (x: number, y: number) => [number, number]): Grey {
  return painted(picture.width, picture.height, (x, y) => levelAt(picture, ...source(x + 0.5, y + 0.5)))
}

/** Turned clockwise about its centre. */
export function rotated(picture: Grey, degrees: number): Grey {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)]
  const [midX, midY] = [picture.width / 2, picture.height / 2]
  return warped(picture, (x, y) => [midX + (x - midX) * cos + (y - midY) * sin, midY - (x - midX) * sin + (y - midY) * cos])
}

/** The same noise for the same seed, in squares of `grain` pixels. */
export function noise(width: number, height: number, grain: number, seed: number): Grey {
  const levels = Array.from({ length: width * height }, () => (seed = (seed * 48271) % 2147483647) % 256)
  return painted(width, height, (x, y) => levels[Math.floor(y / grain) * width + Math.floor(x / grain)] as number)
}
