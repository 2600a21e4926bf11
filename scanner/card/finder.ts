import type { Jobs } from './worker'

// A job that outlasts this has hung, or its worker was killed, which raises no event.
const PATIENCE_MS = 30_000

type Answer<Job extends keyof Jobs> = Awaited<ReturnType<Jobs[Job]>>

/** The card's worker, doing one job at a time. It keeps no shot, so a new one can take over after any fault. */
export class CardFinder {
  #worker: Worker | undefined
  #line: Promise<unknown> = Promise.resolve()
  #isClosed = false

  run<Job extends keyof Jobs>(job: Job, order: Parameters<Jobs[Job]>[0]): Promise<Answer<Job>> {
    const answer = this.#line.then(() => this.#ask<Job>(job, order))
    this.#line = answer.catch(() => this.#lose())
    return answer
  }

  close(): void {
    this.#isClosed = true
    this.#lose()
  }

  #ask<Job extends keyof Jobs>(job: Job, order: unknown): Promise<Answer<Job>> {
    let timer: ReturnType<typeof setTimeout>
    return new Promise<Answer<Job>>((resolve, reject) => {
      const giveUp = () => reject(new Error('The card finder stopped. Try again, or reload the page.'))
      if (this.#isClosed) return giveUp()
      const worker = (this.#worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }))
      timer = setTimeout(giveUp, PATIENCE_MS)
      worker.onerror = giveUp
      worker.onmessage = ({ data }: MessageEvent<{ answer: Answer<Job> } | { fault: string }>) =>
        'fault' in data ? reject(new Error(data.fault)) : resolve(data.answer)
      worker.postMessage({ job, order }, order instanceof ImageBitmap ? [order] : [])
    }).finally(() => clearTimeout(timer))
  }

  #lose(): void {
    this.#worker?.terminate()
    this.#worker = undefined
  }
}
