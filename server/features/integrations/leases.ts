import { setTimeout as sleep } from 'node:timers/promises'
import { Outage } from '#server/platform/db/outage'
import { claim, isClaimed, peers, release, tellPeers } from '#server/platform/db/peers'
import { onStop } from '#server/platform/scheduling/lifecycle'

// How often cursors are saved. Every commit delays scans, while a crash only resends the messages of this interval.
export const SAVE_GAP_MS = 1000

const HANDOVER = { gapMs: 50, timeoutMs: 20_000 }

type Work = (signal: AbortSignal) => Promise<unknown>

/**
 * Background work that runs at most once for each key, across all instances.
 * Not p-limit: a lease is also a database lock, and a new holder aborts the current one.
 */
export function createLeases(kind: string) {
  const running = new Map<string, { controller: AbortController; finished: Promise<void> }>()
  const lockName = (key: string) => `${kind} ${key}`
  const stopAll = (reason: string) => running.forEach(({ controller }) => controller.abort(reason))
  let isStopping = false

  onStop(() => {
    isStopping = true
    stopAll('stopping')
    return Promise.all(Array.from(running.values(), ({ finished }) => finished))
  })
  peers.on('cutOff', () => stopAll('fault')).on('stop', (name, reason) => running.get(name)?.controller.abort(reason))

  function begin(name: string, take: () => Promise<boolean>, work: Work): Promise<unknown> {
    const controller = new AbortController()
    if (isStopping) controller.abort('stopping')
    const done = Promise.resolve(running.get(name)?.finished).then(
      async () => (await take()) && work(controller.signal).finally(() => release(name)),
    )
    const remove = () => void (running.get(name)?.controller === controller && running.delete(name))
    running.set(name, { controller, finished: done.then(remove, remove) })
    return done
  }

  return {
    has: async (key: string) => running.has(lockName(key)) || isClaimed(lockName(key)),
    /** Does `work`, unless something runs under `key` already. */
    async runIfFree(key: string, work: Work): Promise<void> {
      const name = lockName(key)
      if (!running.has(name)) await begin(name, () => claim(name), work)
    },
    /** Stops what runs under `key` for `reason`, waits until it has stored its progress, and then does `work`. */
    takeOver(key: string, reason: string, work: Work): Promise<unknown> {
      const name = lockName(key)
      running.get(name)?.controller.abort(reason)
      return begin(name, () => claimFromPeer(name, reason), work)
    },
  }
}

async function claimFromPeer(name: string, reason: string): Promise<true> {
  const deadline = performance.now() + HANDOVER.timeoutMs
  while (!(await claim(name))) {
    if (performance.now() > deadline) throw new Outage(new Error('Another instance does not hand over its work.'))
    tellPeers('stop', name, reason)
    await sleep(HANDOVER.gapMs)
  }
  return true
}

export function sleepOrAbort(ms: number, signal: AbortSignal): Promise<void> {
  return sleep(ms, undefined, { signal }).catch(() => undefined)
}
