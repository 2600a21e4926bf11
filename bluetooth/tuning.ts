// The steps that make a receiver play a source, or drop it.
import { ReceiverFailure, type Reason } from './failure'
import type { Link } from './connection'
import { addSource, changeSubgroup, removeSource, setCode, stopSource } from './operations'
import { isSameSource, type Source } from './source'
import { hasFailed, isAtRest, isPlaying, type Reception } from './state'

const SYNC_MS = 20_000
const STOP_MS = 5000
const LOOK_EVERY_MS = 250

export interface Wish {
  source: Source
  subgroup: number
  code?: Uint8Array
}

type Held = Pick<Source, 'setId' | 'broadcastId'>

export async function receptionOf(link: Link, source: Held): Promise<Reception | undefined> {
  return (await link.read()).find(slot => slot && isSameSource(slot, source))
}

/** Where there is nothing to choose, any subgroup counts: a code need not describe them all. */
export function playsWish(reception: Reception, { source, subgroup }: Wish): boolean {
  return isPlaying(reception, source.streams.length > 1 ? subgroup : undefined)
}

/** Why a source will not play by itself. Undefined while it still may. */
export function obstacleIn(reception: Reception): Reason | undefined {
  const { encryption, sync } = reception
  if (encryption === 'wrong_code' || encryption === 'code_needed') return encryption
  if (hasFailed(reception)) return 'sync_failed'
  return sync === 'wants_transfer' || sync === 'no_transfer' ? 'needs_transfer' : undefined
}

async function until(patienceMs: number, isDone: () => Promise<boolean>): Promise<void> {
  const deadline = performance.now() + patienceMs
  while (!(await isDone())) {
    if (performance.now() >= deadline) throw new ReceiverFailure('timeout')
    await new Promise(resolve => setTimeout(resolve, LOOK_EVERY_MS))
  }
}

async function stop(link: Link, reception: Reception): Promise<void> {
  await link.write(stopSource(reception))
  await until(STOP_MS, () => receptionOf(link, reception).then(now => !now || isAtRest(now)))
}

export async function drop(link: Link, source: Held): Promise<void> {
  const reception = await receptionOf(link, source)
  if (!reception) return
  await stop(link, reception)
  // Some receivers forget a source as soon as it stops.
  if (await receptionOf(link, source)) await link.write(removeSource(reception.sourceId))
  await until(STOP_MS, async () => !(await receptionOf(link, source)))
}

/** Sources that someone else stored, such as the television at home, are only stopped. `mayForget` lets one go to make room. */
async function makeRoom(link: Link, mayForget: boolean): Promise<void> {
  const slots = await link.read()
  const held = slots.filter(slot => slot !== undefined)
  const spare = held.length < slots.length ? undefined : (held.find(isAtRest) ?? held[0])
  if (spare && !mayForget) throw new ReceiverFailure('full')
  if (spare) await drop(link, spare)
  for (const other of held) if (other !== spare && isPlaying(other)) await stop(link, other)
}

export async function request(link: Link, wish: Wish, mayForget: boolean): Promise<void> {
  const held = await receptionOf(link, wish.source)
  if (held && playsWish(held, wish)) return
  if (held && isPlaying(held)) return link.write(changeSubgroup(held.sourceId, wish.source, wish.subgroup))
  // Added afresh, so that what it reported of the last try is not taken for the answer to this one.
  if (held) await drop(link, held)
  await makeRoom(link, mayForget)
  await link.write(addSource(wish.source, wish.subgroup))
}

/** Gives the code when the receiver asks for it, and ends when the receiver reports sound. */
export async function awaitSound(link: Link, wish: Wish, signal: AbortSignal): Promise<void> {
  let hasGivenCode = false
  await until(SYNC_MS, async () => {
    signal.throwIfAborted()
    const reception = await receptionOf(link, wish.source)
    if (!reception) return false
    if (playsWish(reception, wish)) return true
    const obstacle = obstacleIn(reception)
    if (obstacle === 'code_needed' && wish.code) {
      if (!hasGivenCode) await link.write(setCode(reception.sourceId, wish.code))
      hasGivenCode = true
    } else if (obstacle) throw new ReceiverFailure(obstacle)
    return false
  })
}
