import type { Format } from '#shared/codes/formats'
import type { Sighting } from '../read'
import { blurred, inverted, sharpened, withGamma } from '../reading/filters'
import { firstReader } from '../reading/first-reader'
import type { Grey } from '../reading/grey'
import { PROOF_TEXT, proofPicture } from '../reading/proof'
import { distinct, type Reader } from '../reading/reader'
import { halved, scaled, turned } from '../reading/resampling'
import { secondReader } from './second-reader'
import { isLinear } from '../reading/symbologies'
import { tracingReader } from '../reading/tracing/tracing-reader'
import { GLOBAL_THRESHOLD } from '../reading/zxing'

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

const MOST_ENLARGED_PIXELS = 3_000_000
const SMALLEST_SIDE = 100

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

export async function proveReader(): Promise<void> {
  const [sighting] = await CHEAP_PASS.run(proofPicture(), ['qr_code'])
  if (sighting?.text !== PROOF_TEXT) throw new Error('The decoder misread its test symbol.')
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
    const scale = Math.min(2, Math.sqrt(MOST_ENLARGED_PIXELS / picture.data.length))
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
