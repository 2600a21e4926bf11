import type { Sighting } from '../read'
import { blurred } from './filters'
import type { Grey } from './grey'
import { centreOf, type Reader } from './reader'
import { viewOf } from './resampling'
import { isLinear } from './symbologies'
import { readWithZxing, type Effort } from './zxing'

/** zxing, trusted where error correction vouches for the text and asked twice where it does not. */
export function firstReader(effort: Effort = {}): Reader {
  return async (picture, formats) => {
    const sightings: Sighting[] = []
    for (const sighting of await readWithZxing(picture, formats, effort)) {
      if (!isLinear(sighting.format) || (await readsAgain(sighting, picture))) sightings.push(sighting)
    }
    return sightings
  }
}

/** Reads a wider strip along slightly slanted lines, which cross other pixels: a smudge or a cut-off end reads differently there. */
async function readsAgain({ text, format, corners }: Sighting, whole: Grey): Promise<boolean> {
  const [a, b, c, d] = corners.map(({ x, y }) => ({ x: x * whole.width, y: y * whole.height }))
  if (!a || !b || !c || !d) return false
  const length = Math.hypot(b.x - a.x, b.y - a.y)
  const region = {
    centre: centreOf([a, b, c, d]),
    width: length * 1.6 + 20,
    height: Math.hypot(d.x - a.x, d.y - a.y) + length / 4,
    angle: Math.atan2(b.y - a.y, b.x - a.x) + 0.03,
  }
  const { picture } = viewOf(whole, region, length < 400 ? 2 : 1)
  for (const strip of [() => picture, () => blurred(picture, 1)]) {
    const again = await readWithZxing(strip(), [format], { minLineCount: 4, tryDownscale: false })
    if (again.some(other => other.text === text)) return true
  }
  return false
}
