import type { Sighting } from '../read'
import { sharpened, withGamma } from './filters'
import type { Grey } from './grey'
import type { Reader } from './reader'
import { viewOf } from './resampling'
import { claimsOfWechat, type Claim } from './wechat'
import { readWithZxing } from './zxing'

export const secondReader: Reader = async (picture, formats) => {
  if (!formats.includes('qr_code')) return []
  const sightings: Sighting[] = []
  for (const claim of claimsOfWechat(picture)) sightings.push(...(await checked(claim, picture)))
  return sightings
}

/** Only what zxing reads in the place of a claim is returned, so the claim's own text never reaches anyone. */
export async function checked({ region }: Claim, whole: Grey): Promise<Sighting[]> {
  for (const side of [400, 250, 600]) {
    const { picture, placed } = viewOf(whole, region, side / Math.max(region.width, region.height))
    for (const variant of [picture, sharpened(picture, 4, 2), withGamma(picture, 2), withGamma(picture, 0.5)]) {
      const sightings = await readWithZxing(variant, ['qr_code'], { tryInvert: true })
      if (sightings.length > 0) return sightings.map(placed)
    }
  }
  return []
}
