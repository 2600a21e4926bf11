import type { Format } from '#shared/codes/formats'
import { ScannerError } from '../errors'
import type { Sighting } from '../read'
import { blurred, inverted, sharpened, withGamma } from '../reading/filters'
import { firstReader } from '../reading/first-reader'
import { drawnSymbol, type Grey } from '../reading/grey'
import { distinct, type Reader } from '../reading/reader'
import { halved, scaled, turned } from '../reading/resampling'
import { isLinear } from '../reading/symbologies'
import { tracingReader } from '../reading/tracing/tracing-reader'
import { GLOBAL_THRESHOLD } from '../reading/zxing'
import { secondReader } from './second-reader'

export { loadWechat as loadSecondReader } from '../reading/wechat'

export interface Pass {
  name: string
  run: Reader
}

interface HardPass extends Pass {
  /** The formats that it can help with, if not all. */
  helps?: (format: Format) => boolean
  /** It finds codes that are clear to the eye, so a photo gets it even when another code has been read. */
  isBasic?: boolean
}

const MAX_ENLARGED_PIXELS = 3_000_000
const SMALLEST_SIDE = 100

const TEST_TEXT = 'FOYER'
/** That text as a QR code: a number for each row, a bit for each dark module. */
const TEST_ROWS = [
  0x1fd17f, 0x105e41, 0x17405d, 0x17595d, 0x17565d, 0x104641, 0x1fd57f, 0xc00, 0x123574, 0x14fc84, 0x4e447, 0x13b53b, 0x6b1f4,
  0x1a1100, 0x5167f, 0x1c2f41, 0x171d5d, 0xeac5d, 0x14b55d, 0x1b9841, 0x14d27f,
]

const isQr = (format: Format) => format === 'qr_code'
const hasBars = (format: Format) => isLinear(format) || format === 'pdf417'

const quick = firstReader({ tryHarder: false })
const plain = firstReader()
const thorough = firstReader({ tryRotate: true, downscaleFactor: 2 })

export const CHEAP_PASS: Pass = {
  name: 'cheap',
  // Unless it tries harder, zxing looks for the other formats only near the middle of the picture.
  run: (picture, formats) => (formats.every(isQr) ? quick : plain)(picture, formats),
}

/** In order of payoff. */
const HARD_PASSES: HardPass[] = [
  { name: 'traced', run: tracingReader, helps: isQr, isBasic: true },
  { name: 'thorough', run: thorough, isBasic: true },
  { name: 'inverted', run: after(inverted, thorough), isBasic: true },
  { name: 'traced smaller', run: atSmallerScales(tracingReader), helps: isQr, isBasic: true },
  ...[45, 22, 68].map(degrees => ({ name: `turned ${degrees}°`, run: turnedBy(degrees), helps: hasBars, isBasic: true })),
  { name: 'darkened', run: after(picture => withGamma(picture, 2), thorough) },
  { name: 'lightened', run: after(picture => withGamma(picture, 0.5), thorough) },
  { name: 'one threshold', run: firstReader({ ...GLOBAL_THRESHOLD, tryRotate: true }) },
  { name: 'denoised', run: firstReader({ tryDenoise: true }), helps: format => !hasBars(format) },
  { name: 'sharpened', run: after(picture => sharpened(picture, 4, 2), thorough) },
  { name: 'traced sharpened', run: after(picture => sharpened(picture, 2, 2), tracingReader), helps: isQr },
  { name: 'traced softened', run: after(picture => blurred(picture, 1), tracingReader), helps: isQr },
  { name: 'enlarged', run: enlarged(thorough) },
  { name: 'traced enlarged', run: enlarged(tracingReader), helps: isQr },
  { name: 'traced inverted', run: after(inverted, tracingReader), helps: isQr },
  { name: 'second decoder', run: secondReader, helps: isQr },
]

export function hardPasses(formats: readonly Format[]): Pass[] {
  return passesFor(formats)
}

export async function readPhoto(picture: Grey, formats: readonly Format[]): Promise<Sighting[]> {
  const sightings = await CHEAP_PASS.run(picture, formats)
  for (const { run, isBasic } of passesFor(formats)) {
    if (isBasic || sightings.length === 0) sightings.push(...(await run(picture, formats)))
  }
  return distinct(sightings)
}

export async function selfTest(): Promise<void> {
  const picture = drawnSymbol(TEST_ROWS.length, (column, row) => (((TEST_ROWS[row] as number) >> column) & 1) === 1)
  const [sighting] = await CHEAP_PASS.run(picture, ['qr_code'])
  if (sighting?.text !== TEST_TEXT) throw new ScannerError('decoder_misread')
}

function passesFor(formats: readonly Format[]): HardPass[] {
  return HARD_PASSES.filter(({ helps }) => !helps || formats.some(helps))
}

function after(filter: (picture: Grey) => Grey, read: Reader): Reader {
  return (picture, formats) => read(filter(picture), formats)
}

function turnedBy(degrees: number): Reader {
  return async (whole, formats) => {
    const { picture, placed } = turned(whole, (degrees * Math.PI) / 180)
    return (await thorough(picture, formats.filter(hasBars))).map(placed)
  }
}

function enlarged(read: Reader): Reader {
  return async (picture, formats) => {
    const scale = Math.min(2, Math.sqrt(MAX_ENLARGED_PIXELS / picture.data.length))
    return scale < 1.2 ? [] : read(sharpened(scaled(picture, scale), 2, 1.5), formats)
  }
}

function atSmallerScales(read: Reader): Reader {
  return async (picture, formats) => {
    const sightings: Sighting[] = []
    while (Math.min(picture.width, picture.height) >= 2 * SMALLEST_SIDE) {
      picture = halved(picture)
      sightings.push(...(await read(picture, formats)))
    }
    return distinct(sightings)
  }
}
