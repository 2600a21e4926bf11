import { constants } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { finishLog, log } from '#server/platform/log'
import { announceClose, announceStop } from '#server/platform/scheduling/lifecycle'
import type { Connections } from './connections'

// Together less than the 10 seconds after which Docker kills.
const WORK_MS = 5000
const CLOSE_MS = 2000
// Ctrl+C and systemd signal a whole group, and the launcher or npm passes its own signal on. Those count as one.
const DUPLICATE_SIGNAL_MS = 200

export function stopOnSignal(connections: Connections): void {
  let firstAt: number | undefined
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.on(signal, () => {
      if (firstAt === undefined) {
        firstAt = performance.now()
        log('info', 'stopping', { signal })
        void stop(connections, firstAt)
      } else if (performance.now() - firstAt > DUPLICATE_SIGNAL_MS) process.exit(128 + constants.signals[signal])
    })
}

async function stop(connections: Connections, startedAt: number): Promise<never> {
  const workEnded = announceStop()
  const isDone = await within(WORK_MS, Promise.all([workEnded, connections.drain(workEnded)]))
  const cut = connections.count()
  connections.destroyAll()
  const clean = (await within(CLOSE_MS, announceClose())) && isDone
  finishLog()
  log(clean ? 'info' : 'warn', 'stopped', { clean, cut, ms: Math.round(performance.now() - startedAt) })
  process.exit(0)
}

function within(ms: number, work: Promise<unknown>): Promise<boolean> {
  return Promise.race([work.then(() => true), sleep(ms, false)])
}
