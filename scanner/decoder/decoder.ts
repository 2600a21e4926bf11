import wasmUrl from 'zxing-wasm/reader/zxing_reader.wasm?url'
import type { Format } from '#shared/codes/formats'
import type { Grey } from '../reading/grey'
import { fetchSecondReader } from '../second-reader-download'
import type { Frame } from './frames'
import { Lane } from './lane'
import type { Answer, Found, FrameOrder } from './messages'

const SECOND_READER_RETRY_MS = 30_000
// A photo does not wait longer than this for the second decoder to cross a bad network.
const PHOTO_WAIT_MS = 15_000

/** Two workers: one for the cheap pass alone, so that nothing ever delays it, and one for all that takes longer. */
export class Decoder {
  #wasm: Promise<WebAssembly.Module> | undefined
  #second: 'absent' | 'loading' | 'loaded' = 'absent'
  #secondTriedAt = -Infinity
  #secondLoading = Promise.resolve()
  readonly #quick = new Lane(() => this.#compiled())
  readonly #thorough = new Lane(
    () => this.#compiled(),
    () => (this.#second = 'absent'),
  )

  get hasSecondReader(): boolean {
    return this.#second === 'loaded'
  }

  get canTakeHardPass(): boolean {
    return this.#thorough.isFree
  }

  /** Resolves once a known symbol has been read. */
  start(): Promise<void> {
    return this.#quick.start()
  }

  cheapPass(frame: Frame, order: FrameOrder): Promise<Answer<'cheap'>> {
    return this.#quick.run('cheap', { ...order, frame }, [frame])
  }

  hardPass(picture: Grey, formats: Format[], turn: number): Promise<Answer<'hard'>> {
    return this.#thorough.run('hard', { picture, formats, turn }, [picture.data.buffer])
  }

  async readPhoto(file: Blob, formats: readonly Format[]): Promise<Found> {
    const read = async () => {
      const answer = await this.#thorough.run('photo', { file, formats })
      if ('refusal' in answer) throw new Error(answer.refusal)
      return answer
    }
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
      // Fetched out here, so that the worker goes on with its passes while megabytes arrive.
      await fetchSecondReader()
      await this.#thorough.run('loadSecond', {})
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

  /** Fetched and compiled once, for both workers and for every restart. */
  #compiled(): Promise<WebAssembly.Module> {
    return (this.#wasm ??= WebAssembly.compileStreaming(fetch(wasmUrl)).catch((error: unknown) => {
      this.#wasm = undefined
      throw error
    }))
  }
}
