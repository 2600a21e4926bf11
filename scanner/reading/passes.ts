import type { Format } from '#shared/codes/formats'
import type { Sighting } from '../read'
import { inverted, sharpened, withGamma } from './filters'
import { firstReader } from './first-reader'
import type { Grey } from './grey'
import { PROOF_TEXT, proofPicture } from './proof'
import type { Reader } from './reader'
import { scaled, turned } from './resampling'
import { secondReader } from './second-reader'
import { isLinear } from './symbologies'

export { loadWechat as loadSecondReader } from './wechat'

export interface Pass {
  name: string
  run: Reader
}

const quick = firstReader({ tryHarder: false })
const plain = firstReader()
const thorough = firstReader({ tryRotate: true, downscaleFactor: 2 })

export const CHEAP_PASS: Pass = {
  name: 'cheap',
  // Unless it tries harder, zxing looks for the other formats only near the middle of the picture.
  run: (picture, formats) => (formats.every(format => format === 'qr_code') ? quick : plain)(picture, formats),
}

function filtered(name: string, filter: (picture: Grey) => Grey): Pass {
  return { name, run: (picture, formats) => thorough(filter(picture), formats) }
}

function slanted(degrees: number): Pass {
  return {
    name: `turned ${degrees}°`,
    async run(whole, formats) {
      const { picture, placed } = turned(whole, (degrees * Math.PI) / 180)
      return (await thorough(picture, formats.filter(readsOneWay))).map(placed)
    },
  }
}

function readsOneWay(format: Format): boolean {
  return isLinear(format) || format === 'pdf417'
}

/** In order of payoff. */
export function hardPasses(formats: readonly Format[]): Pass[] {
  return [
    { name: 'thorough', run: thorough },
    filtered('darkened', picture => withGamma(picture, 2)),
    filtered('inverted', inverted),
    filtered('lightened', picture => withGamma(picture, 0.5)),
    ...(formats.some(readsOneWay) ? [slanted(30), slanted(60)] : []),
    filtered('enlarged', picture => sharpened(scaled(picture, 1.5), 2, 2)),
    ...(formats.includes('qr_code') ? [{ name: 'second decoder', run: secondReader }] : []),
  ]
}

export async function readPhoto(picture: Grey, formats: readonly Format[]): Promise<Sighting[]> {
  for (const pass of hardPasses(formats)) {
    const sightings = await pass.run(picture, formats)
    if (sightings.length > 0) return [...new Map(sightings.map(sighting => [sighting.text, sighting])).values()]
  }
  return []
}

export async function proveReader(): Promise<void> {
  const [sighting] = await CHEAP_PASS.run(proofPicture(), ['qr_code'])
  if (sighting?.text !== PROOF_TEXT) throw new Error('The decoder misread its test symbol.')
}
