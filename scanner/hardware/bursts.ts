import { isMidCard } from './devices'
import { isWellKnown, withoutAffixes } from './readings'
import type { Settings } from './settings'
import type { Stroke } from './strokes'

/** Nobody types a whole code with gaps this short. */
const INHUMAN_MS = 50
/** A scanner may stall this long now and then, so this much silence ends a code that has no suffix. */
const PAUSE_MS = 250
const LONGEST_LEAD = 64
/** A person's keys can reach a page together for reasons that it cannot see, but not this many. */
const SHORTEST_UNSTAMPED = 8
const MOST = 0.75
const ENDINGS = ['\r', '\n', '\t', '\x03']

/** Where the keys went. A `search` is a `text` that expects names; a `pin` takes digits up to its `length`. */
export type Place = { kind: 'page' | 'text' | 'search' } | { kind: 'pin'; length: number }

export interface Burst {
  text: string
  usText: string
  /** Both spellings with the slow keys that led up to it: a person's as a rule, but a scanner may start slowly. */
  longerTexts: string[]
  /** The time that most of its gaps stayed within. */
  gapMs: number
  ending: 'Enter' | 'Tab' | 'nothing'
}

interface Run<P> {
  strokes: Stroke[]
  place: P
  /** The keys since the last pause that were too slow to count. */
  lead: Stroke[]
}

/** Tells a scanner's keys from a person's, by their timing. */
export class Bursts<P extends Place> {
  #run?: Run<P>
  #endedAt = -Infinity

  constructor(
    readonly settings: () => Settings,
    /** Called before a run's first stroke has had any effect. */
    readonly placeNow: () => P,
    readonly onBurst: (burst: Burst, place: P) => void,
  ) {}

  get pauseMs(): number {
    return Math.max(PAUSE_MS, 2 * this.settings().gapMs)
  }

  /** Whether the stroke is a scanner's, and must have no effect on the page. In a text field, characters always have theirs. */
  add(stroke: Stroke): boolean {
    const gap = stroke.at - (this.#run?.strokes.at(-1)?.at ?? -Infinity)
    if (gap > this.pauseMs) this.end()
    const run = this.#run
    const isQuick = gap <= this.settings().gapMs

    if (ENDINGS.includes(stroke.text)) {
      // The second half of CR LF.
      if (!run) return stroke.at - this.#endedAt <= this.pauseMs
      const { text, usText } = spelling(run.strokes)
      if (isMidCard(text) || isMidCard(usText)) {
        run.strokes.push(stroke)
        return true
      }
      // Pasted text has no rhythm of its own: only its Enter can show a scanner.
      const isScan = this.#end(run.strokes.some(isInserted) && !isQuick ? 'nothing' : stroke.text === '\t' ? 'Tab' : 'Enter')
      this.#endedAt = isScan ? stroke.at : -Infinity
      return isScan
    }

    if (!run || !(isQuick || this.#mayStall(run))) {
      this.#run = {
        strokes: [stroke],
        place: this.placeNow(),
        lead: run ? [...run.lead, ...run.strokes].slice(-LONGEST_LEAD) : [],
      }
      return false
    }
    run.strokes.push(stroke)
    return (run.place.kind === 'page' || stroke.usText < ' ') && (isQuick || run.strokes.length > 2)
  }

  /** Call it after `pauseMs` of silence. */
  end(): void {
    this.#end('nothing')
  }

  /** A person has done something that no scanner does. */
  drop(): void {
    this.#run = undefined
  }

  #mayStall({ strokes, lead }: Run<P>): boolean {
    return strokes.length === 1 ? lead.length === 0 : usualGap(strokes) <= this.settings().gapMs
  }

  #end(ending: Burst['ending']): boolean {
    const run = this.#run
    this.drop()
    if (!run) return false
    const longerTexts = run.lead.length > 0 ? Object.values(spelling([...run.lead, ...run.strokes])) : []
    const burst = { ...spelling(run.strokes), longerTexts, gapMs: usualGap(run.strokes), ending }
    const isScan = isScanners(burst, run, this.settings())
    if (isScan) this.onBurst(burst, run.place)
    return isScan
  }
}

function isScanners(burst: Burst, { strokes, place }: Run<Place>, settings: Settings): boolean {
  const spellings = [burst.text, burst.usText].map(sent => withoutAffixes(sent, settings))
  const length = Math.max(...spellings.map(text => text.length))
  if (length < settings.minLength || burst.gapMs > settings.gapMs) return false
  const isEnded = burst.ending !== 'nothing'
  if (strokes.length === 1 && !isEnded) return false
  if (place.kind === 'page') return true

  // Taking a person's words out of a field is worse than leaving a code in it, so a field asks for more proof.
  if (place.kind === 'pin' && length <= place.length) return false
  if (strokes.some(isInserted) && (!isEnded || place.kind === 'search')) return false
  const isUnstamped = strokes.some(({ earliest }) => earliest !== undefined)
  if (isUnstamped && !(isEnded && length >= SHORTEST_UNSTAMPED && slowestPossibleGap(strokes) <= settings.gapMs)) return false
  const isSlow = burst.gapMs > INHUMAN_MS
  if (isSlow && !(isEnded && isEven(strokes))) return false
  if (spellings.some(isWellKnown)) return true
  if (spellings.some(text => text.includes(' '))) return false
  const isWord = spellings.every(text => (text === text.toUpperCase() ? /^\D{0,9}$/ : /^\D{0,19}$/).test(text))
  return !isWord || (isEnded && !isSlow && place.kind !== 'search')
}

function isInserted({ text }: Stroke): boolean {
  return [...text].length > 1
}

function spelling(strokes: Stroke[]) {
  return { text: strokes.map(({ text }) => text).join(''), usText: strokes.map(({ usText }) => usText).join('') }
}

function sortedGaps(strokes: Stroke[]): number[] {
  return strokes
    .slice(1)
    .map(({ at }, index) => at - (strokes[index]?.at ?? at))
    .sort((a, b) => a - b)
}

function usualGap(strokes: Stroke[]): number {
  const gaps = sortedGaps(strokes)
  return gaps[Math.ceil(gaps.length * MOST) - 1] ?? 0
}

/** The mean gap, if the first key waited as long as it can have. */
function slowestPossibleGap(strokes: Stroke[]): number {
  const start = Math.min(...strokes.map(({ at, earliest = at }) => earliest))
  return ((strokes.at(-1)?.at ?? start) - start) / strokes.length
}

function isEven(strokes: Stroke[]): boolean {
  const gaps = sortedGaps(strokes)
  const middle = gaps[gaps.length >> 1] ?? 0
  return gaps.filter(gap => Math.abs(gap - middle) <= middle / 4).length >= gaps.length * MOST
}
