import { setTimeout as sleep } from 'node:timers/promises'
import { claim, isClaimed, peers, release, tellPeers } from '#server/platform/db/peers'
import { Outage } from '#server/platform/db/outage'
import { onStop } from '#server/platform/scheduling/lifecycle'

// Each commit waits for the disk, and doors wait with it. A crash resends what went out in this time.
export const SAVE_GAP_MS = 1000

const HANDOVER = { gapMs: 50, patienceMs: 20_000 }

type Work = (signal: AbortSignal) => Promise<unknown>

/** Work that runs in the background, at most one at a time under a key, over all instances. */
export function createShifts(kind: string) {
  const running = new Map<string, { stopper: AbortController; over: Promise<void> }>()
  const claimOf = (key: string) => `${kind} ${key}`
  const stopAll = (reason: string) => running.forEach(({ stopper }) => stopper.abort(reason))
  let isStopping = false

  onStop(() => {
    isStopping = true
    stopAll('stopping')
    return Promise.all(Array.from(running.values(), ({ over }) => over))
  })
  peers.on('cutOff', () => stopAll('fault')).on('stop', (name, reason) => running.get(name)?.stopper.abort(reason))

  function begin(name: string, take: () => Promise<boolean>, work: Work): Promise<unknown> {
    const stopper = new AbortController()
    if (isStopping) stopper.abort('stopping')
    const done = Promise.resolve(running.get(name)?.over).then(
      async () => (await take()) && work(stopper.signal).finally(() => release(name)),
    )
    const leave = () => void (running.get(name)?.stopper === stopper && running.delete(name))
    running.set(name, { stopper, over: done.then(leave, leave) })
    return done
  }

  return {
    has: async (key: string) => running.has(claimOf(key)) || isClaimed(claimOf(key)),
    /** Does `work`, unless something runs under `key` already. */
    async fill(key: string, work: Work): Promise<void> {
      const name = claimOf(key)
      if (!running.has(name)) await begin(name, () => claim(name), work)
    },
    /** Stops what runs under `key` for `reason`, waits until it has stored its progress, and then does `work`. */
    replace(key: string, reason: string, work: Work): Promise<unknown> {
      const name = claimOf(key)
      running.get(name)?.stopper.abort(reason)
      return begin(name, () => takeOver(name, reason), work)
    },
  }
}

async function takeOver(name: string, reason: string): Promise<true> {
  const deadline = performance.now() + HANDOVER.patienceMs
  while (!(await claim(name))) {
    if (performance.now() > deadline) throw new Outage(new Error('Another instance does not hand over its work.'))
    tellPeers('stop', name, reason)
    await sleep(HANDOVER.gapMs)
  }
  return true
}

export function rest(ms: number, signal: AbortSignal): Promise<void> {
  return sleep(ms, undefined, { signal }).catch(() => undefined)
}
