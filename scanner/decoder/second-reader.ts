import type { Sighting } from '../read'
import { blurred, sharpened, withGamma } from '../reading/filters'
import type { Grey } from '../reading/grey'
import { distinct, type Reader } from '../reading/reader'
import { viewOf } from '../reading/resampling'
import { tracingReader } from '../reading/tracing/tracing-reader'
import { claimsOfWechat, type Claim } from '../reading/wechat'
import { readWithZxing } from '../reading/zxing'

const CLOSE_UP_SIDES = [300, 200, 450]
const FILTERS: ((picture: Grey) => Grey)[] = [
  picture => picture,
  picture => sharpened(picture, 3, 2),
  picture => withGamma(blurred(picture, 1), 2),
  picture => withGamma(blurred(picture, 1), 0.5),
]

export const secondReader: Reader = async (picture, formats) => {
  if (!formats.includes('qr_code')) return []
  const sightings: Sighting[] = []
  for (const claim of claimsOfWechat(picture)) sightings.push(...(await checked(claim, picture)))
  return distinct(sightings)
}

/**
 * WeChat's decoder garbles what is not ASCII and at times makes a text up. So a claim only says where to look closely:
 * what is returned is what zxing reads there, with its own error correction and character sets.
 */
export async function checked({ region }: Claim, whole: Grey): Promise<Sighting[]> {
  const roomy = { ...region, width: region.width * 1.2, height: region.height * 1.2 }
  for (const side of CLOSE_UP_SIDES) {
    const { picture, placed } = viewOf(whole, roomy, side / Math.max(roomy.width, roomy.height, 1))
    for (const filter of FILTERS) {
      const closeUp = filter(picture)
      for (const read of [readWithZxing, tracingReader]) {
        const sightings = await read(closeUp, ['qr_code'])
        if (sightings.length > 0) return sightings.map(placed)
      }
    }
  }
  return []
}
