import pLimit from 'p-limit'
import { chooseReceiver, openConnection, type Connection } from './connection'
import { ReceiverFailure, type Reason } from './failure'
import { isSameSource } from './source'
import { awaitSound, dropSource, obstacleIn, isPlayingTarget, receptionOf, requestTarget, type Target } from './tuning'

const POLL_MS = 1000
// After these the same device is not worth another try, so the next join shows the chooser.
const WRONG_DEVICE: Reason[] = ['unreachable', 'no_service']

export type Step = 'idle' | 'choosing' | 'connecting' | 'joining' | 'playing' | 'leaving' | 'left'
export type Status = { step: Step } | { step: 'failed'; reason: Reason }

export interface Report<T> {
  status: Status
  /** What `status` is about. */
  target?: T
  /** The chosen receiver, which need not have a name. */
  receiver?: { name?: string }
  /** This page added a source to the receiver, which `leave` would take away. */
  canLeave: boolean
}

/** Tunes one receiver at a time, and polls its state. The status is `playing` only while the receiver says so. */
export function createAssistant<T extends Target>(report: (state: Report<T>) => void) {
  let device: BluetoothDevice | undefined
  let connection: Connection | undefined
  let target: T | undefined
  /** What this page last put on the receiver. */
  let added: T | undefined
  let status: Status = { step: 'idle' }
  let currentTask = new AbortController()
  const queue = pLimit(1)
  let pollTimer: ReturnType<typeof setTimeout> | undefined
  let isPolling = false

  function show(next: Status): void {
    status = next
    report({ status, target, receiver: device && { name: device.name }, canLeave: Boolean(added) })
  }

  /** A new task ends the one before it, once that has reached a point where it can stop. */
  function start(task: (signal: AbortSignal) => Promise<void>): Promise<void> {
    currentTask.abort()
    const { signal } = (currentTask = new AbortController())
    isPolling = false
    return queue(async () => {
      try {
        if (!signal.aborted) await task(signal)
      } catch (error) {
        const reason = error instanceof ReceiverFailure ? error.reason : 'refused'
        if (WRONG_DEVICE.includes(reason)) forget()
        if (!signal.aborted) show({ step: 'failed', reason })
      }
      isPolling = !signal.aborted
      pollIn(POLL_MS)
    })
  }

  function pollIn(delayMs: number): void {
    clearTimeout(pollTimer)
    if (isPolling && connection && added && added === target)
      pollTimer = setTimeout(poll, delayMs, connection, added, currentTask.signal)
  }

  async function poll(active: Connection, followed: T, signal: AbortSignal): Promise<void> {
    const reason = await receptionOf(active, followed.source).then(
      reception =>
        reception && isPlayingTarget(reception, followed) ? undefined : (reception && obstacleIn(reception)) || 'stopped',
      (error: ReceiverFailure) => error.reason,
    )
    if (signal.aborted || connection !== active) return
    if (!reason && status.step !== 'playing') show({ step: 'playing' })
    if (reason && status.step === 'playing') show({ step: 'failed', reason })
    pollIn(POLL_MS)
  }

  async function connect(): Promise<Connection> {
    if (connection) return connection
    if (!device) {
      show({ step: 'choosing' })
      device = await chooseReceiver()
    }
    show({ step: 'connecting' })
    return (connection = await openConnection(device, { change: () => pollIn(0), disconnect: onDisconnect }))
  }

  function onDisconnect(): void {
    connection = undefined
    if (isPolling && added) show({ step: 'failed', reason: 'lost' })
  }

  function forget(): void {
    connection?.close()
    device = connection = added = undefined
  }

  function join(wanted: T, { mayForget = false } = {}): Promise<void> {
    return start(async signal => {
      target = wanted
      const active = await connect()
      signal.throwIfAborted()
      show({ step: 'joining' })
      if (added && !isSameSource(added.source, wanted.source)) await dropSource(active, added.source)
      added = undefined
      await requestTarget(active, wanted, mayForget)
      added = wanted
      show({ step: 'joining' })
      await awaitSound(active, wanted, signal)
      show({ step: 'playing' })
    })
  }

  function leave(): Promise<void> {
    return start(async () => {
      if (added) {
        const active = await connect()
        show({ step: 'leaving' })
        await dropSource(active, added.source)
      }
      added = undefined
      show({ step: 'left' })
    })
  }

  /** Lets go of the receiver, which plays on: for the other ear, or the next guest at a help desk. */
  function release(): Promise<void> {
    return start(async () => {
      forget()
      target = undefined
      show({ step: 'idle' })
    })
  }

  return { join, leave, release }
}
