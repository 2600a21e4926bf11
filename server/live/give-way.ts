import { processWide } from './process-wide'

// What all long jobs together get of one turn of the event loop. The step that is under way then may overrun it.
const TURN_MS = 3
// New connections hold long jobs back for no longer than this.
const HOLD_MS = 50

const connections = processWide('connections', () => ({ hasNew: false }))
const waiting: (() => void)[] = []
let turnEndsAt: number | undefined
let steppedAt = 0

/** Node accepts one connection in each turn, so turns must be short while a hall's phones connect. */
export function noteConnection(): void {
  connections.hasNew = true
}

/** Between two steps of a long job: the doors get their answers, and the jobs that waited longer get their step. */
export function giveWay(): Promise<void> {
  return new Promise(resolve => {
    waiting.push(resolve)
    setImmediate(offerStep)
  })
}

function offerStep(): void {
  const now = performance.now()
  if (turnEndsAt === undefined) {
    turnEndsAt = connections.hasNew && now - steppedAt < HOLD_MS ? now : now + TURN_MS
    connections.hasNew = false
    setImmediate(() => (turnEndsAt = undefined))
  }
  if (now >= turnEndsAt) return void setImmediate(offerStep)
  steppedAt = now
  waiting.shift()?.()
}
