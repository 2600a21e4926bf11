// The steps that make a receiver play a source, or drop it.
import type { Connection } from './connection'
import { ReceiverFailure, type Reason } from './failure'
import { addSource, changeSubgroup, removeSource, setCode, stopSource } from './operations'
import { isSameSource, type Source, type SourceKey } from './source'
import { hasFailed, isAtRest, isPlaying, type Reception } from './state'

const SYNC_MS = 20_000
const STOP_MS = 5000
const POLL_MS = 250

/** What a receiver should play. */
export interface Target {
  source: Source
  subgroup: number
  code?: Uint8Array
}

export async function receptionOf(connection: Connection, source: SourceKey): Promise<Reception | undefined> {
  return (await connection.read()).find(slot => slot && isSameSource(slot, source))
}

/** Where there is nothing to choose, any subgroup counts: a code need not describe them all. */
export function isPlayingTarget(reception: Reception, { source, subgroup }: Target): boolean {
  return isPlaying(reception, source.streams.length > 1 ? subgroup : undefined)
}

/** Why a source will not play by itself. Undefined while it still may. */
export function obstacleIn(reception: Reception): Reason | undefined {
  const { encryption, sync } = reception
  if (encryption === 'wrong_code' || encryption === 'code_needed') return encryption
  if (hasFailed(reception)) return 'sync_failed'
  return sync === 'wants_transfer' || sync === 'no_transfer' ? 'needs_transfer' : undefined
}

async function until(timeoutMs: number, isDone: () => Promise<boolean>): Promise<void> {
  const deadline = performance.now() + timeoutMs
  while (!(await isDone())) {
    if (performance.now() >= deadline) throw new ReceiverFailure('timeout')
    await new Promise(resolve => setTimeout(resolve, POLL_MS))
  }
}

async function stop(connection: Connection, reception: Reception): Promise<void> {
  await connection.write(stopSource(reception))
  await until(STOP_MS, () => receptionOf(connection, reception).then(now => !now || isAtRest(now)))
}

export async function dropSource(connection: Connection, source: SourceKey): Promise<void> {
  const reception = await receptionOf(connection, source)
  if (!reception) return
  await stop(connection, reception)
  // Some receivers forget a source as soon as it stops.
  if (await receptionOf(connection, source)) await connection.write(removeSource(reception.sourceId))
  await until(STOP_MS, async () => !(await receptionOf(connection, source)))
}

/** Sources that someone else stored, such as the television at home, are only stopped. `mayForget` lets one go to make room. */
async function makeRoom(connection: Connection, mayForget: boolean): Promise<void> {
  const slots = await connection.read()
  const stored = slots.filter(slot => slot !== undefined)
  const evicted = stored.length < slots.length ? undefined : (stored.find(isAtRest) ?? stored[0])
  if (evicted && !mayForget) throw new ReceiverFailure('full')
  if (evicted) await dropSource(connection, evicted)
  for (const other of stored) if (other !== evicted && isPlaying(other)) await stop(connection, other)
}

export async function requestTarget(connection: Connection, target: Target, mayForget: boolean): Promise<void> {
  const stored = await receptionOf(connection, target.source)
  if (stored && isPlayingTarget(stored, target)) return
  if (stored && isPlaying(stored)) return connection.write(changeSubgroup(stored.sourceId, target.source, target.subgroup))
  // Added afresh, so that what it reported of the last try is not taken for the answer to this one.
  if (stored) await dropSource(connection, stored)
  await makeRoom(connection, mayForget)
  await connection.write(addSource(target.source, target.subgroup))
}

/** Gives the code when the receiver asks for it, and ends when the receiver reports sound. */
export async function awaitSound(connection: Connection, target: Target, signal: AbortSignal): Promise<void> {
  let hasGivenCode = false
  await until(SYNC_MS, async () => {
    signal.throwIfAborted()
    const reception = await receptionOf(connection, target.source)
    if (!reception) return false
    if (isPlayingTarget(reception, target)) return true
    const obstacle = obstacleIn(reception)
    if (obstacle === 'code_needed' && target.code) {
      if (!hasGivenCode) await connection.write(setCode(reception.sourceId, target.code))
      hasGivenCode = true
    } else if (obstacle) throw new ReceiverFailure(obstacle)
    return false
  })
}
