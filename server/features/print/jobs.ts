import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads'
import { wrap, type Endpoint, type Remote } from 'comlink'
import { logFault } from '#server/platform/log'
import type { Job } from './pdf-worker/worker'

/** A job in the PDF worker. Await each call before the next. */
export type RemoteJob = Remote<Job>

const IDLE_MS = 60_000
// Without a limit V8 lets garbage pile up, and a long print takes several times the memory that it needs.
const HEAP = { maxOldGenerationSizeMb: 512, maxYoungGenerationSizeMb: 16 }

let pdfWorker: Worker | undefined
let openJobs = 0
let idleTimer: NodeJS.Timeout | undefined

function startWorker(): Worker {
  // In the build, `import.meta.url` is the server's entry, beside which scripts/workers.mjs puts the worker.
  const worker = new Worker(new URL('pdf-worker/worker.mjs', import.meta.url), { resourceLimits: HEAP })
  worker.on('error', logFault)
  worker.on('exit', () => (pdfWorker = pdfWorker === worker ? undefined : pdfWorker))
  worker.unref()
  return worker
}

function stopWorker(): void {
  void pdfWorker?.terminate()
  pdfWorker = undefined
}

/** Comlink alone would leave a call pending for ever if the worker died, as it does when out of memory. */
export function wrapRejectingOnClose(port: MessagePort): RemoteJob {
  const stopped = new Error('The PDF worker stopped in the middle of a job.')
  let isClosed = false
  let rejectPending: ((error: Error) => void) | undefined
  port.on('close', () => {
    isClosed = true
    rejectPending?.(stopped)
  })
  return new Proxy(wrap<Job>(port as Endpoint), {
    get:
      (job, method) =>
      (...args: unknown[]) =>
        new Promise((resolve, reject) => {
          if (isClosed) throw stopped
          rejectPending = reject
          Reflect.get(job, method)(...args).then(resolve, reject)
        }),
  })
}

/** Sorting, typesetting and drawing run in a worker thread, so that they never delay a scan. It stops when idle. */
export async function withJob<T>(work: (job: RemoteJob) => Promise<T>): Promise<T> {
  const { port1: port, port2: workerPort } = new MessageChannel()
  pdfWorker ??= startWorker()
  pdfWorker.postMessage(workerPort, [workerPort])
  clearTimeout(idleTimer)
  openJobs++
  try {
    return await work(wrapRejectingOnClose(port))
  } finally {
    port.close()
    if (--openJobs === 0) idleTimer = setTimeout(stopWorker, IDLE_MS).unref()
  }
}
