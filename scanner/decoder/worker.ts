import { transfer } from 'comlink'
import type { Format } from '#shared/codes/formats'
import type { Sighting } from '../read'
import type { Grey } from '../reading/grey'
import { useCompiledZxing } from '../reading/zxing'
import { exposeJobs } from '../workers'
import { isBlank } from './blank'
import { greyOfFrame, type Frame } from './frames'
import { Motion } from './motion'
import { CHEAP_PASS, hardPasses, loadSecondReader, readPhoto, selfTest } from './passes'
import { greyOfPhoto } from './photos'

export interface PassResult {
  sightings: Sighting[]
  pass: string
  ms: number
}

export interface FrameOptions {
  formats: Format[]
  /** A frame that shows nothing new needs no decoding. */
  maySkip: boolean
  /** Send the frame's picture back, for the hard passes. */
  wantsPicture: boolean
}

export type Jobs = typeof jobs

const motion = new Motion()
let lastSightings: Sighting[] = []

const jobs = {
  async start(wasm: WebAssembly.Module): Promise<void> {
    useCompiledZxing(wasm)
    await selfTest()
  },

  async cheapPass(frame: Frame, { formats, maySkip, wantsPicture }: FrameOptions) {
    const startedAt = performance.now()
    const picture = await greyOfFrame(frame).finally(() => frame.close())
    const hasChanged = motion.hasChanged(picture)
    const wasSkipped = maySkip && !hasChanged
    if (!wasSkipped) lastSightings = await CHEAP_PASS.run(picture, formats)
    const copy = wantsPicture ? { ...picture, data: picture.data.slice() } : undefined
    const result = { ...resultOf(CHEAP_PASS.name, lastSightings, startedAt), hasChanged, wasSkipped, picture: copy }
    return transfer(result, copy ? [copy.data.buffer] : [])
  },

  /** Runs one of the hard passes, of which these formats have `passCount`. None is run on a blank picture. */
  async hardPass(picture: Grey, formats: Format[], passIndex: number) {
    const startedAt = performance.now()
    const passes = hardPasses(formats)
    const passCount = passes.length
    if (isBlank(picture)) return { ...resultOf('blank', [], startedAt), passCount, wasBlank: true }
    const pass = passes[passIndex % passCount] ?? CHEAP_PASS
    return { ...resultOf(pass.name, await pass.run(picture, formats), startedAt), passCount, wasBlank: false }
  },

  async readPhoto(file: Blob, formats: readonly Format[]): Promise<PassResult> {
    const startedAt = performance.now()
    return resultOf('photo', await readPhoto(await greyOfPhoto(file), formats), startedAt)
  },

  loadSecondReader,
}

function resultOf(pass: string, sightings: Sighting[], startedAt: number): PassResult {
  return { pass, sightings, ms: performance.now() - startedAt }
}

exposeJobs(jobs)
