import { transfer } from 'comlink'
import { WorkerClient } from '../workers'
import type { Jobs, Shot } from './worker'

const DEADLINE_MS = 30_000

/** Finds and straightens business cards in a worker. The worker keeps no shot, so a new one can take over after a failure. */
export class CardFinder {
  readonly #client = new WorkerClient<Jobs>({
    create: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
    stopped: 'card_finder_stopped',
  })

  look(frame: ImageBitmap) {
    return this.#client.run(DEADLINE_MS, jobs => jobs.look(transfer(frame, [frame])))
  }

  shoot(source: ImageBitmap | Blob): Promise<Shot> {
    return this.#client.run(DEADLINE_MS, jobs => jobs.shoot(source instanceof Blob ? source : transfer(source, [source])))
  }

  straighten(shot: Shot): Promise<Blob> {
    return this.#client.run(DEADLINE_MS, jobs => jobs.straighten(shot))
  }

  close(): void {
    this.#client.close()
  }
}
