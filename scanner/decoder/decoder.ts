import type { Sighting } from '../read'
import type { Frame } from './frames'
import type { Job, Report } from './messages'

/** The page's side of the decoding worker. After any fault the next job gets a new worker. */
export class Decoder {
  #worker: Worker | undefined

  async prove(): Promise<void> {
    await this.#run({ type: 'prove' }, [])
  }

  decode(frame: Frame): Promise<Sighting[]> {
    return this.#run({ type: 'frame', frame }, [frame])
  }

  stop(): void {
    this.#worker?.terminate()
    this.#worker = undefined
  }

  #run(job: Job, transfer: Transferable[]): Promise<Sighting[]> {
    const worker = (this.#worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }))
    return new Promise<Sighting[]>((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<Report>) =>
        'fault' in data ? reject(new Error(data.fault)) : resolve(data.sightings)
      worker.onerror = () => reject(new Error('The decoder crashed.'))
      worker.postMessage(job, transfer)
    }).catch((error: unknown) => {
      this.stop()
      throw error
    })
  }
}
