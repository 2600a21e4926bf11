import { sidesOf, type Corners } from './corners'
import { projection } from './perspective'
import { channelAt, type Pixels } from './pixels'

/** The card is sampled as if it were this many pixels long, at which its small print can just be read. */
const READABLE_LENGTH = 500
const PATCH = 14
const MARGIN = 0.05
const MIN_CONTRAST = 36
const GREEN = 1

export interface Print {
  /** The share of the card that has marks on it. */
  cover: number
  /** The share of a mark's contrast that is crossed in one step, in the direction where it is least: a shake smears only one. */
  sharpness: number
}

export function printOn(frame: Pixels, corners: Corners): Print {
  const place = projection(corners)
  const [top, right] = sidesOf(corners)
  const [width, height] = [top, right].map(side => (READABLE_LENGTH * side) / Math.max(top, right)) as [number, number]
  const levels = new Float32Array(PATCH * PATCH)
  const directions = [1, PATCH, PATCH + 1, PATCH - 1].map((step, index) => ({
    step,
    reach: index < 2 ? 1 : Math.SQRT2,
    shares: [] as number[],
  }))
  let [patches, marked] = [0, 0]
  for (let y = MARGIN * height; y + PATCH < (1 - MARGIN) * height; y += PATCH) {
    for (let x = MARGIN * width; x + PATCH < (1 - MARGIN) * width; x += PATCH) {
      let [darkest, lightest] = [255, 0]
      for (let at = 0; at < levels.length; at++) {
        const point = place((x + (at % PATCH)) / width, (y + Math.floor(at / PATCH)) / height)
        const level = (levels[at] = channelAt(frame, point.x, point.y, GREEN))
        darkest = Math.min(darkest, level)
        lightest = Math.max(lightest, level)
      }
      patches++
      if (lightest - darkest < MIN_CONTRAST) continue
      marked++
      for (const { step, reach, shares } of directions) shares.push(steepestStep(levels, step) / reach / (lightest - darkest))
    }
  }
  const typical = (shares: number[]) => shares.sort((a, b) => a - b)[Math.floor(shares.length * 0.6)] ?? 0
  return { cover: marked / Math.max(1, patches), sharpness: Math.min(...directions.map(({ shares }) => typical(shares))) }
}

function steepestStep(levels: Float32Array, step: number): number {
  let steepest = 0
  for (let row = 0; row < PATCH - 1; row++) {
    for (let at = row * PATCH + 1; at < (row + 1) * PATCH - 1; at++) {
      steepest = Math.max(steepest, Math.abs((levels[at + step] as number) - (levels[at] as number)))
    }
  }
  return steepest
}
