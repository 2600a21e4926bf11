import {
  BINARIZERS,
  CHARACTER_SETS,
  CONTENT_TYPES,
  EAN_ADD_ON_SYMBOLS,
  TEXT_MODES,
  prepareZXingModule,
  type ZXingReaderModule,
  type ZXingReaderOptions,
  type ZXingReadResult,
} from 'zxing-wasm/reader'
import wasmUrl from 'zxing-wasm/reader/zxing_reader.wasm?url'
import type { Format } from '#shared/codes/formats'
import { ScannerError } from '../errors'
import type { Sighting } from '../read'
import type { Grey } from './grey'
import { contentOf, zxingNames } from './symbologies'

export const ZXING_WASM_URL: string = wasmUrl

export type Effort = Partial<ZXingReaderOptions>

export const GLOBAL_THRESHOLD: Effort = { binarizer: BINARIZERS.indexOf('GlobalHistogram') }

const OPTIONS: Omit<ZXingReaderOptions, 'formats'> = {
  tryHarder: true,
  tryRotate: false,
  tryInvert: false,
  tryDownscale: true,
  tryDenoise: false,
  binarizer: BINARIZERS.indexOf('LocalAverage'),
  isPure: false,
  downscaleThreshold: 500,
  downscaleFactor: 3,
  minLineCount: 2,
  maxNumberOfSymbols: 255,
  validateOptionalChecksum: false,
  returnErrors: false,
  eanAddOnSymbol: EAN_ADD_ON_SYMBOLS.indexOf('Ignore'),
  textMode: TEXT_MODES.indexOf('Plain'),
  characterSet: CHARACTER_SETS.indexOf('Unknown'),
  tryCode39ExtendedMode: true,
}

let compiled: WebAssembly.Module | undefined
let starting: Promise<ZXingReaderModule> | undefined
let plane = { address: 0, size: 0 }

/** Spares this worker its own download and compilation. Call it before the first read. */
export function useCompiledZxing(module: WebAssembly.Module): void {
  compiled = module
}

/** zxing's answers as they come: those of linear formats are still to be confirmed. */
export async function readWithZxing(picture: Grey, formats: readonly Format[], effort: Effort = {}): Promise<Sighting[]> {
  // To zxing, no formats means all of them.
  if (formats.length === 0) return []
  const zxing = await (starting ??= start())
  const { data, width, height } = picture
  reserve(zxing, data.length)
  zxing.HEAPU8.set(data, plane.address)
  const results = zxing.readBarcodesFromPixmap(plane.address, width, height, {
    ...OPTIONS,
    ...effort,
    formats: zxingNames(formats),
  })
  try {
    return Array.from({ length: results.size() }, (_, index) => results.get(index)).flatMap(result =>
      result?.isValid ? sightingOf(result, picture, formats) : [],
    )
  } finally {
    results.delete()
  }
}

function start(): Promise<ZXingReaderModule> {
  const module = compiled
  return new Promise<ZXingReaderModule>((resolve, reject) => {
    const overrides = module
      ? {
          instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
            WebAssembly.instantiate(module, imports).then(receive, reject)
            return {}
          },
        }
      : // Left to itself, the library fetches its wasm from a CDN.
        { locateFile: () => ZXING_WASM_URL }
    prepareZXingModule({ overrides, fireImmediately: true }).then(resolve, reject)
  }).catch((error: unknown) => {
    starting = undefined
    throw error
  })
}

function reserve(zxing: ZXingReaderModule, size: number): void {
  if (size <= plane.size) return
  zxing._free(plane.address)
  const address = zxing._malloc(size)
  plane = { address, size: address && size }
  if (!address) throw new ScannerError('decoder_out_of_memory')
}

function sightingOf(result: ZXingReadResult, { width, height }: Grey, formats: readonly Format[]): Sighting[] {
  const content = contentOf(result, formats)
  if (!content) return []
  const { topLeft, topRight, bottomRight, bottomLeft } = result.position
  const corners = [topLeft, topRight, bottomRight, bottomLeft].map(({ x, y }) => ({ x: x / width, y: y / height }))
  return [{ ...content, gs1: CONTENT_TYPES[result.contentType] === 'GS1', corners }]
}
