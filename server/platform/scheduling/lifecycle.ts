import { logFault } from '../log'
import { singleton } from '../singleton'

/** Something that happens once. A listener that comes too late runs at once, and one that fails holds up no other. */
function oneTimeEvent() {
  const { promise: happened, resolve } = Promise.withResolvers<undefined>()
  const runs: Promise<unknown>[] = []
  return {
    on: (listener: () => unknown) => void runs.push(happened.then(listener).catch(logFault)),
    /** Resolves when every listener has finished. */
    async announce(): Promise<void> {
      resolve(undefined)
      for (const run of runs) await run
    },
  }
}

const { start, stop, close } = singleton('lifecycle', () => ({
  start: oneTimeEvent(),
  stop: oneTimeEvent(),
  close: oneTimeEvent(),
}))

/** The server listens, and its flags are in the environment. */
export const { on: onStart, announce: announceStart } = start
/** It takes no more connections. The database stays open until the promises of these listeners settle, or time is up. */
export const { on: onStop, announce: announceStop } = stop
/** Requests and background work are over. */
export const { on: onClose, announce: announceClose } = close
