import { MessageChannel, Worker } from 'node:worker_threads'
import { logFault } from '#server/platform/log'
import type { Job } from './pdf-worker/job'

/** Asks the press to take one step of a job. A job takes one step at a time. */
export type Ask = <Step extends keyof Job>(step: Step, ...args: Parameters<Job[Step]>) => Promise<ReturnType<Job[Step]>>
export type Answer = { value: unknown } | { error: unknown }

const IDLE_MS = 60_000
// Without a limit V8 lets garbage pile up, and a long print takes several times the memory that it needs.
const HEAP = { maxOldGenerationSizeMb: 512, maxYoungGenerationSizeMb: 16 }

let press: Worker | undefined
let openJobs = 0
let idle: NodeJS.Timeout | undefined

function startPress(): Worker {
  // In the build, this address is that of the server's entry, beside which scripts/press.mjs puts the press.
  const worker = new Worker(new URL('press/worker.mjs', import.meta.url), { resourceLimits: HEAP })
  worker.on('error', logFault)
  worker.on('exit', () => (press = press === worker ? undefined : press))
  worker.unref()
  return worker
}

function stopPress(): void {
  void press?.terminate()
  press = undefined
}

/** Runs a job on the press: a thread that sorts, typesets and draws while this one answers doors. It leaves when idle. */
export async function withJob<T>(work: (ask: Ask) => Promise<T>): Promise<T> {
  const { port1: port, port2: far } = new MessageChannel()
  press ??= startPress()
  press.postMessage(far, [far])
  clearTimeout(idle)
  openJobs++

  const stopped = { error: new Error('The press stopped in the middle of a job.') }
  let isClosed = false
  let settle: ((answer: Answer) => void) | undefined
  port.on('message', (answer: Answer) => settle?.(answer))
  port.on('close', () => {
    isClosed = true
    settle?.(stopped)
  })

  async function ask(step: string, ...args: unknown[]): Promise<unknown> {
    port.postMessage({ step, args })
    const answer = isClosed ? stopped : await new Promise<Answer>(resolve => (settle = resolve))
    if ('error' in answer) throw answer.error
    return answer.value
  }

  try {
    return await work(ask as Ask)
  } finally {
    port.close()
    if (--openJobs === 0) idle = setTimeout(stopPress, IDLE_MS).unref()
  }
}
