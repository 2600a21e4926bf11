import { setImmediate as nextTurn } from 'node:timers/promises'
import { singleton } from '../singleton'

// What all long jobs together get of one turn of the event loop. The step that is under way then may overrun it.
const TURN_MS = 3
// New connections hold other work back for no longer than this.
const HOLD_MS = { scans: 15, longJobs: 50 }
// For this long after a scan, long jobs take smaller steps.
const BUSY_MS = 1000
const BUSY_STEP_DIVISOR = 5

const accepted = singleton('connections', () => ({ count: 0 }))
const waiting: (() => void)[] = []
let turnEndsAt: number | undefined
let [acceptedBefore, steppedAt] = [0, 0]
let hadLastTurn = false
let scannedAt = -Infinity

/** Node accepts one connection in each turn, so turns must be short while a hall's phones connect. */
export function noteConnection(): void {
  accepted.count++
}

/** Waits for the next turn, and for more while each brings a new connection. */
export async function letOthersConnect(): Promise<void> {
  const until = performance.now() + HOLD_MS.scans
  for (let seen = -1; seen !== accepted.count && performance.now() < until; await nextTurn()) seen = accepted.count
}

/** Between two steps of a long job: the doors get their answers, and the jobs that waited longer get their step. */
export function yieldToScans(): Promise<void> {
  return new Promise(resolve => {
    waiting.push(resolve)
    setImmediate(offerStep)
  })
}

function offerStep(): void {
  const now = performance.now()
  if (turnEndsAt === undefined) {
    const isConnecting = accepted.count !== acceptedBefore && now - steppedAt < HOLD_MS.longJobs
    // A scan takes two turns, one to be read and one to be committed, and so meets long jobs in only one.
    const isHeld = isConnecting || (hadLastTurn && areScansArriving())
    hadLastTurn = !isHeld
    turnEndsAt = isHeld ? now : now + TURN_MS
    acceptedBefore = accepted.count
    setImmediate(() => (turnEndsAt = undefined))
  }
  if (now >= turnEndsAt) return void setImmediate(offerStep)
  steppedAt = now
  waiting.shift()?.()
}

export function noteScan(): void {
  scannedAt = performance.now()
}

const areScansArriving = () => performance.now() - scannedAt < BUSY_MS

/** How many items a long job takes at a time: `size`, or a part of it while scans are coming in. */
export function stepSize(size: number): number {
  return areScansArriving() ? Math.ceil(size / BUSY_STEP_DIVISOR) : size
}
