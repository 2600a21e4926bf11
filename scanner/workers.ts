import { expose, wrap, type Remote } from 'comlink'
import pLimit from 'p-limit'
import { isFileError, ScannerError, type ScannerErrorCode } from './errors'

/** A job that misses its deadline has hung, or its worker was killed, which raises no event. */
type Run<Jobs> = <T>(deadlineMs: number, job: (jobs: Remote<Jobs>) => Promise<T>) => Promise<T>

interface Options<Jobs> {
  create: () => Worker
  /** Prepares each new worker, before its first job. */
  setUp?: (run: Run<Jobs>) => Promise<void>
  /** The error of a job whose worker hung, crashed or was closed. */
  stopped: ScannerErrorCode
  onStop?: () => void
}

/** Runs one job at a time in a worker, and replaces the worker after a failure. comlink has no deadlines and sees no crash. */
export class WorkerClient<Jobs> {
  readonly #options: Options<Jobs>
  readonly #queue = pLimit(1)
  #current: { worker: Worker; jobs: Remote<Jobs> } | undefined
  #rejectJob: ((error: Error) => void) | undefined
  #isClosed = false

  constructor(options: Options<Jobs>) {
    this.#options = options
  }

  get isIdle(): boolean {
    return this.#queue.activeCount + this.#queue.pendingCount === 0
  }

  /** Resolves once a worker is set up. */
  ready(): Promise<void> {
    return this.#enqueue(async () => undefined)
  }

  readonly run: Run<Jobs> = (deadlineMs, job) => this.#enqueue(() => this.#call(deadlineMs, job))

  close(): void {
    this.#isClosed = true
    this.#stop()
  }

  #enqueue<T>(task: () => Promise<T>): Promise<T> {
    return this.#queue(async () => {
      try {
        if (!this.#current) await this.#options.setUp?.(this.#call)
        return await task()
      } catch (error) {
        if (!isFileError(error)) this.#stop()
        throw error
      }
    })
  }

  readonly #call: Run<Jobs> = async (deadlineMs, job) => {
    if (this.#isClosed) throw new ScannerError(this.#options.stopped)
    const { jobs } = (this.#current ??= this.#spawn())
    const timer = setTimeout(() => this.#stop(), deadlineMs)
    const stopped = new Promise<never>((_, reject) => (this.#rejectJob = reject))
    return Promise.race([stopped, job(jobs).catch(fromWorker)]).finally(() => clearTimeout(timer))
  }

  #spawn() {
    const worker = this.#options.create()
    worker.onerror = () => this.#stop()
    return { worker, jobs: wrap<Jobs>(worker) }
  }

  #stop(): void {
    this.#rejectJob?.(new ScannerError(this.#options.stopped))
    this.#current?.worker.terminate()
    this.#current = undefined
    this.#options.onStop?.()
  }
}

/** Call it in the worker. */
export function exposeJobs(jobs: Record<string, (...args: never[]) => Promise<unknown>>): void {
  const entries = Object.entries(jobs).map(([name, job]) => [name, (...args: never[]) => job(...args).catch(toPage)])
  expose(Object.fromEntries(entries))
}

// comlink keeps only the message of an Error, so a ScannerError crosses as a plain object.
function toPage(error: unknown): never {
  throw error instanceof ScannerError ? { code: error.code, params: error.params } : error
}

function fromWorker(error: Error | Pick<ScannerError, 'code' | 'params'>): never {
  throw error instanceof Object && 'params' in error ? new ScannerError(error.code, error.params) : error
}
