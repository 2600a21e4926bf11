import { transfer } from 'comlink'
import wasmUrl from 'zxing-wasm/reader/zxing_reader.wasm?url'
import type { Format } from '#shared/codes/formats'
import type { Grey } from '../reading/grey'
import { WorkerClient } from '../workers'
import type { Frame } from './frames'
import type { FrameOptions, Jobs, PassResult } from './worker'

const DEADLINE_MS = { start: 60_000, cheap: 5000, hard: 15_000, photo: 60_000, secondReader: 300_000 }
const SECOND_READER_RETRY_MS = 30_000
// A photo does not wait longer than this for the second decoder to cross a bad network.
const PHOTO_WAIT_MS = 15_000

/** Two workers: one for the cheap pass alone, so that nothing ever delays it, and one for all that takes longer. */
export class Decoder {
  #wasm: Promise<WebAssembly.Module> | undefined
  #second: 'absent' | 'loading' | 'loaded' = 'absent'
  #secondTriedAt = -Infinity
  #secondLoading = Promise.resolve()
  readonly #quick = this.#client()
  readonly #thorough = this.#client(() => (this.#second = 'absent'))
  readonly #fetchSecondReader: () => Promise<void>

  /** `fetchSecondReader` puts the second decoder into a cache, so that the worker goes on with its passes while it downloads. */
  constructor(fetchSecondReader: () => Promise<void>) {
    this.#fetchSecondReader = fetchSecondReader
  }

  get hasSecondReader(): boolean {
    return this.#second === 'loaded'
  }

  get canTakeHardPass(): boolean {
    return this.#thorough.isIdle
  }

  /** Resolves once a known symbol has been read. */
  start(): Promise<void> {
    return this.#quick.ready()
  }

  cheapPass(frame: Frame, options: FrameOptions) {
    return this.#quick.run(DEADLINE_MS.cheap, jobs => jobs.cheapPass(transfer(frame, [frame]), options))
  }

  hardPass(picture: Grey, formats: Format[], passIndex: number) {
    return this.#thorough.run(DEADLINE_MS.hard, jobs =>
      jobs.hardPass(transfer(picture, [picture.data.buffer]), formats, passIndex),
    )
  }

  async readPhoto(file: Blob, formats: readonly Format[]): Promise<PassResult> {
    const read = () => this.#thorough.run(DEADLINE_MS.photo, jobs => jobs.readPhoto(file, formats))
    const hadSecondReader = this.hasSecondReader
    const found = await read()
    if (found.sightings.length > 0 || hadSecondReader) return found
    await Promise.race([this.loadSecondReader(), new Promise(resolve => setTimeout(resolve, PHOTO_WAIT_MS))])
    return this.hasSecondReader ? read() : found
  }

  /** May be called on every frame. Scanning goes on without the second decoder, so this never throws. */
  loadSecondReader(): Promise<void> {
    if (this.#second !== 'absent' || performance.now() - this.#secondTriedAt < SECOND_READER_RETRY_MS) return this.#secondLoading
    this.#second = 'loading'
    const load = async () => {
      await this.#fetchSecondReader()
      await this.#thorough.run(DEADLINE_MS.secondReader, jobs => jobs.loadSecondReader())
      this.#second = 'loaded'
    }
    return (this.#secondLoading = load().catch(() => {
      this.#second = 'absent'
      this.#secondTriedAt = performance.now()
    }))
  }

  close(): void {
    this.#quick.close()
    this.#thorough.close()
  }

  #client(onStop?: () => void): WorkerClient<Jobs> {
    return new WorkerClient<Jobs>({
      create: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
      setUp: async run => {
        const wasm = await this.#compiled()
        await run(DEADLINE_MS.start, jobs => jobs.start(wasm))
      },
      stopped: 'decoder_stopped',
      onStop,
    })
  }

  /** Fetched and compiled once, for both workers and for every restart. */
  #compiled(): Promise<WebAssembly.Module> {
    return (this.#wasm ??= WebAssembly.compileStreaming(fetch(wasmUrl)).catch((error: unknown) => {
      this.#wasm = undefined
      throw error
    }))
  }
}
