// Decodes one logo in full, and answers with new PNGs or with the reason why not.
import { readFileSync } from 'node:fs'
import { parentPort, workerData } from 'node:worker_threads'
import { initWasm, Resvg } from '@resvg/resvg-wasm'
import { imageMeta } from 'image-meta'
import jpeg from 'jpeg-js'
import { PNG } from 'pngjs'
import type { LogoSize } from '#shared/api/brand'
import { LIMITS } from '#shared/limits'
import { problem, type Problem, type ProblemKey } from '#shared/problem'
import { backgroundFor, fitted, onBackground, upright, visiblePart, WHITE, type Bitmap } from './bitmap'

export type LogoFiles = Record<LogoSize, Uint8Array>
export type Conversion = LogoFiles | { problem: Problem }

// 100 mm at 300 dpi, and three times the size at which a phone shows it.
const PRINT = { width: 1200, height: 600 }
const SCREEN = { width: 480, height: 144 }

class Unusable extends Error {
  readonly problem: Problem

  constructor(key: ProblemKey, params?: Problem['params']) {
    super(key)
    this.problem = problem(key, params)
  }
}

async function convert(file: Buffer): Promise<LogoFiles> {
  const visible = visiblePart(await decode(file))
  if (!visible) throw new Unusable('bad_logo.blank')
  const print = fitted(visible, PRINT)
  const background = backgroundFor(print)
  const small = fitted(print, SCREEN)
  return {
    screen: encode(background ? onBackground(small, background) : small),
    print: encode(background && background !== WHITE ? onBackground(print, background) : print),
  }
}

async function decode(file: Buffer): Promise<Bitmap> {
  const text = file.toString('latin1')
  if (/<([\w.-]+:)?script[\s/>]/i.test(text) && /<script|<svg/i.test(text)) throw new Unusable('bad_logo.script')
  if (text.startsWith('\x89PNG')) return decodeRaster(file, () => PNG.sync.read(file))
  if (text.startsWith('\xff\xd8\xff'))
    return decodeRaster(file, () => jpeg.decode(file, { useTArray: true, tolerantDecoding: false }))
  if (/^(\xef\xbb\xbf)?\s*</.test(text) && /<(\w+:)?svg[\s>]/.test(text)) return drawSvg(file, text)
  throw new Unusable('bad_logo.format')
}

function decodeRaster(file: Buffer, read: () => Bitmap): Bitmap {
  const { width = 0, height = 0, orientation } = imageMeta(file)
  if (width * height > LIMITS.logoMegapixels * 1e6)
    throw new Unusable('too_large.picture_pixels', {
      megapixels: LIMITS.logoMegapixels,
      width: String(width),
      height: String(height),
    })
  return upright(read(), orientation)
}

async function drawSvg(file: Buffer, text: string): Promise<Bitmap> {
  if (/\son[a-z]+\s*=\s*["']|javascript:/i.test(text)) throw new Unusable('bad_logo.script')
  // Without the designer's fonts, the words would be left out.
  if (/<(\w+:)?text[\s>]/.test(text)) throw new Unusable('bad_logo.text')
  if (/<(\w+:)?(image|use)\s[^>]*href\s*=\s*["'](?!data:|#)/.test(text)) throw new Unusable('bad_logo.linked_file')
  await initWasm(readFileSync(new URL('resvg.wasm', import.meta.url)))
  const natural = new Resvg(file)
  const fitTo = { mode: natural.width >= natural.height ? 'width' : 'height', value: PRINT.width } as const
  const { width, height, pixels: data } = new Resvg(file, { fitTo }).render()
  // resvg has multiplied each colour by its opacity.
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3] ?? 0
    if (alpha > 0 && alpha < 255) for (let part = at; part < at + 3; part++) data[part] = ((data[part] ?? 0) * 255) / alpha
  }
  return { width, height, data }
}

function encode({ width, height, data }: Bitmap): Buffer {
  return PNG.sync.write(Object.assign(new PNG({ width, height }), { data: Buffer.from(data) }))
}

const conversion: Conversion = await convert(Buffer.from(workerData as Uint8Array)).catch((error: unknown) => ({
  problem: error instanceof Unusable ? error.problem : problem('bad_logo.damaged'),
}))
parentPort?.postMessage(conversion)
