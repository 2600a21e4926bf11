import type { Sighting } from '../read'
import { boxAround, distanceTo, middleOf, placeInView, regionSide, type Box, type Size } from '../view'
import { Repeats } from './repeats'

// A code that is missed in a frame still counts as in view this long, so that its neighbour is not chosen instead.
const LINGER_MS = 600
// A code off the middle waits this long, in case the one that is meant is only slower to read.
const DWELL_MS = 300
// In halves of the scan region: how near the middle is squarely aimed, and how much farther a rival must be.
const SQUARELY = 0.15
const CLEAR_LEAD = 0.2
const MIDDLE = { x: 0, y: 0 }

/** A code in the viewfinder, with its corners in pixels from the middle. */
export interface Mark extends Sighting {
  box: Box
  /** A `waiting` code needs a better aim, or a tap. */
  state: 'taken' | 'aimed' | 'waiting'
}

interface Tracked extends Omit<Mark, 'state'> {
  firstAt: number
  lastAt: number
}

interface Observation {
  sightings: Sighting[]
  hasChanged: boolean
  at: number
  /** A code that is about to be shown again. */
  expectedText?: string
}

export interface Aimed {
  marks: Mark[]
  /** The code to act on, given once. */
  chosen?: Sighting
  /** These sightings hold the code that is aimed at. */
  hasTarget: boolean
}

/** Picks the code that the holder means. When in doubt it picks none: checking in a bystander is worse than a tap. */
export class Aim {
  #tracked: Tracked[] = []
  readonly #taken = new Repeats()
  readonly #bystanders = new Repeats()

  update({ sightings, hasChanged, at, expectedText }: Observation, frame: Size, view: Size): Aimed {
    const texts = sightings.map(({ text }) => text)
    this.#taken.observe(texts, hasChanged, at, expectedText)
    this.#bystanders.observe(texts, hasChanged, at)
    this.#track(
      sightings.map(sighting => ({ ...sighting, corners: placeInView(sighting.corners, frame, view) })),
      at,
    )

    const target = this.#target(regionSide(view) / 2)
    if (this.#tracked.length > 1) for (const { text } of this.#tracked) if (text !== target?.text) this.#bystanders.add(text, at)
    const hasTarget = target !== undefined && texts.includes(target.text)
    const isSettled =
      hasTarget && (distanceTo(target.box, MIDDLE) <= (SQUARELY * regionSide(view)) / 2 || at - target.firstAt >= DWELL_MS)
    const chosen = isSettled && !this.#taken.has(target.text) ? target : undefined
    if (chosen) this.take(chosen.text, at)

    const marks = this.#tracked
      .filter(({ box }) => Math.abs(middleOf(box).x) < view.width / 2 && Math.abs(middleOf(box).y) < view.height / 2)
      .map((code): Mark => ({ ...code, state: this.#taken.has(code.text) ? 'taken' : code === target ? 'aimed' : 'waiting' }))
    return { marks, chosen, hasTarget }
  }

  /** The code has been acted on, and counts again only after it has been out of view. */
  take(text: string, at: number): void {
    this.#taken.add(text, at)
  }

  readAfresh(): void {
    this.#taken.clear()
    this.#tracked = []
  }

  #track(sightings: Sighting[], at: number): void {
    const seen = sightings.map(sighting => {
      const firstAt = this.#tracked.find(({ text }) => text === sighting.text)?.firstAt ?? at
      return { ...sighting, box: boxAround(sighting.corners), firstAt, lastAt: at }
    })
    // Newest first, then nearest. Of two in one place, or with one text, only the first is there.
    const all = [...seen, ...this.#tracked.filter(({ lastAt }) => at - lastAt < LINGER_MS)].sort(
      (a, b) => b.lastAt - a.lastAt || offset(a) - offset(b),
    )
    const hides = (code: Tracked, other: Tracked) =>
      code.text === other.text || (code.lastAt > other.lastAt && distanceTo(code.box, middleOf(other.box)) === 0)
    this.#tracked = all.filter((code, index) => !all.slice(0, index).some(earlier => hides(earlier, code)))
  }

  #target(reach: number): Tracked | undefined {
    const [nearest, rival] = this.#tracked.toSorted((a, b) => gap(a) - gap(b))
    if (!nearest) return undefined
    const { x, y } = middleOf(nearest.box)
    if (gap(nearest) === 0)
      return rival && gap(rival) < (CLEAR_LEAD * reach) / 2 && offset(rival) < 2 * offset(nearest) ? undefined : nearest
    // A bystander stays one when the guest in front steps away, until the phone points straight at them.
    if (Math.max(Math.abs(x), Math.abs(y)) > reach || this.#bystanders.has(nearest.text)) return undefined
    return rival && gap(rival) < 2 * gap(nearest) + CLEAR_LEAD * reach ? undefined : nearest
  }
}

/** From the middle of the viewfinder to the code's edge, and to its middle. */
const gap = ({ box }: Tracked) => distanceTo(box, MIDDLE)
const offset = ({ box }: Tracked) => Math.hypot(middleOf(box).x, middleOf(box).y)
