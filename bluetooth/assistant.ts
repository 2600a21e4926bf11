import { ReceiverFailure, type Reason } from './failure'
import { chooseReceiver, openLink, type Link } from './connection'
import { isSameSource } from './source'
import { awaitSound, drop, obstacleIn, playsWish, receptionOf, request, type Wish } from './tuning'

const FOLLOW_EVERY_MS = 1000
// After these the same device is not worth another try, so the next join shows the chooser.
const WRONG_DEVICE: Reason[] = ['unreachable', 'no_service']

export type Step = 'idle' | 'choosing' | 'connecting' | 'joining' | 'playing' | 'leaving' | 'left'
export type Status = { step: Step } | { step: 'failed'; reason: Reason }

export interface Report<W> {
  status: Status
  /** What `status` is about. */
  wish?: W
  receiverName?: string
  /** The receiver was given a source, which `leave` would take away. */
  canLeave: boolean
}

/** Tunes one receiver at a time, and follows it. The status is `playing` only while the receiver says so. */
export function createAssistant<W extends Wish>(report: (state: Report<W>) => void) {
  let device: BluetoothDevice | undefined
  let link: Link | undefined
  let wish: W | undefined
  /** What this page last put on the receiver. */
  let given: W | undefined
  let status: Status = { step: 'idle' }
  let turn = new AbortController()
  let line = Promise.resolve()
  let nextLook: ReturnType<typeof setTimeout> | undefined
  let isFollowing = false

  function show(next: Status): void {
    status = next
    report({ status, wish, receiverName: device && (device.name ?? 'your receiver'), canLeave: Boolean(given) })
  }

  /** A new task ends the one before it, once that has reached a point where it can stop. */
  function start(task: (signal: AbortSignal) => Promise<void>): Promise<void> {
    turn.abort()
    const { signal } = (turn = new AbortController())
    isFollowing = false
    return (line = line.then(async () => {
      try {
        if (!signal.aborted) await task(signal)
      } catch (error) {
        const reason = error instanceof ReceiverFailure ? error.reason : 'refused'
        if (WRONG_DEVICE.includes(reason)) forget()
        if (!signal.aborted) show({ step: 'failed', reason })
      }
      isFollowing = !signal.aborted
      lookIn(FOLLOW_EVERY_MS)
    }))
  }

  function lookIn(delayMs: number): void {
    clearTimeout(nextLook)
    if (isFollowing && link && given && given === wish) nextLook = setTimeout(look, delayMs, link, given, turn.signal)
  }

  async function look(through: Link, followed: W, signal: AbortSignal): Promise<void> {
    const reason = await receptionOf(through, followed.source).then(
      reception => (reception && playsWish(reception, followed) ? undefined : (reception && obstacleIn(reception)) || 'stopped'),
      (error: ReceiverFailure) => error.reason,
    )
    if (signal.aborted || link !== through) return
    if (!reason && status.step !== 'playing') show({ step: 'playing' })
    if (reason && status.step === 'playing') show({ step: 'failed', reason })
    lookIn(FOLLOW_EVERY_MS)
  }

  async function connect(): Promise<Link> {
    if (link) return link
    if (!device) {
      show({ step: 'choosing' })
      device = await chooseReceiver()
    }
    show({ step: 'connecting' })
    return (link = await openLink(device, { change: () => lookIn(0), loss }))
  }

  function loss(): void {
    link = undefined
    if (isFollowing && given) show({ step: 'failed', reason: 'lost' })
  }

  function forget(): void {
    link?.close()
    device = link = given = undefined
  }

  function join(wanted: W, { mayForget = false } = {}): Promise<void> {
    return start(async signal => {
      wish = wanted
      const through = await connect()
      signal.throwIfAborted()
      show({ step: 'joining' })
      if (given && !isSameSource(given.source, wanted.source)) await drop(through, given.source)
      given = undefined
      await request(through, wanted, mayForget)
      given = wanted
      show({ step: 'joining' })
      await awaitSound(through, wanted, signal)
      show({ step: 'playing' })
    })
  }

  function leave(): Promise<void> {
    return start(async () => {
      if (given) {
        const through = await connect()
        show({ step: 'leaving' })
        await drop(through, given.source)
      }
      given = undefined
      show({ step: 'left' })
    })
  }

  /** Lets go of the receiver, which plays on: for the other ear, or the next guest at a help desk. */
  function release(): Promise<void> {
    return start(async () => {
      forget()
      wish = undefined
      show({ step: 'idle' })
    })
  }

  return { join, leave, release }
}
