import type { Answer, Jobs, Order, Report } from './messages'

// A job that outlasts this has hung, or its worker was killed, which raises no event.
const PATIENCE_MS: Record<keyof Jobs, number> = { start: 60_000, cheap: 5000, hard: 15_000, photo: 60_000, loadSecond: 300_000 }

/** One worker, doing one job at a time. After any fault the next job gets a new worker, which first proves that it reads. */
export class Lane {
  #worker: Worker | undefined
  #line: Promise<unknown> = Promise.resolve()
  #waiting = 0
  #giveUp: ((error: Error) => void) | undefined
  #isClosed = false
  readonly #wasm: () => Promise<WebAssembly.Module>
  readonly #onLoss: (() => void) | undefined

  constructor(wasm: () => Promise<WebAssembly.Module>, onLoss?: () => void) {
    this.#wasm = wasm
    this.#onLoss = onLoss
  }

  get isFree(): boolean {
    return this.#waiting === 0
  }

  async start(): Promise<void> {
    await this.#inTurn(() => this.#started())
  }

  run<Job extends keyof Jobs>(job: Job, order: Order<Job>, transfer: Transferable[] = []): Promise<Answer<Job>> {
    return this.#inTurn(async () => this.#ask(await this.#started(), job, order, transfer))
  }

  close(): void {
    this.#isClosed = true
    this.#lose()
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    this.#waiting++
    const result = this.#line.then(work).finally(() => this.#waiting--)
    this.#line = result.catch(() => this.#lose())
    return result
  }

  async #started(): Promise<Worker> {
    if (this.#worker) return this.#worker
    const wasm = await this.#wasm()
    if (this.#isClosed) throw new Error('The scanner was closed.')
    const worker = (this.#worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }))
    worker.onerror = () => this.#lose()
    await this.#ask(worker, 'start', { wasm }, [])
    return worker
  }

  #ask<Job extends keyof Jobs>(worker: Worker, job: Job, order: Order<Job>, transfer: Transferable[]): Promise<Answer<Job>> {
    const timer = setTimeout(() => this.#lose(), PATIENCE_MS[job])
    return new Promise<Answer<Job>>((resolve, reject) => {
      this.#giveUp = reject
      worker.onmessage = ({ data }: MessageEvent<Report<Job>>) =>
        'fault' in data ? reject(new Error(data.fault)) : resolve(data.answer)
      worker.postMessage({ job, order }, transfer)
    }).finally(() => clearTimeout(timer))
  }

  #lose(): void {
    this.#giveUp?.(new Error('The decoder stopped.'))
    this.#worker?.terminate()
    this.#worker = undefined
    this.#onLoss?.()
  }
}
