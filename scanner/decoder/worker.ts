import { messageOf } from '#shared/problem'
import type { Sighting } from '../read'
import { CHEAP_PASS, hardPasses, loadSecondReader, proveReader, readPhoto } from './passes'
import { useCompiledZxing } from '../reading/zxing'
import { isBlank } from './blank'
import { greyOfFrame } from './frames'
import type { Answer, Found, Jobs, Order } from './messages'
import { Motion } from './motion'
import { greyOfPhoto, PhotoRefusal } from './photos'

const motion = new Motion()
let lastSightings: Sighting[] = []

const jobs: { [Job in keyof Jobs]: (order: Order<Job>) => Promise<Answer<Job>> } = {
  async start({ wasm }) {
    useCompiledZxing(wasm)
    await proveReader()
  },

  async cheap({ frame, formats, maySkip, wantsPicture }) {
    const startedAt = performance.now()
    const picture = await greyOfFrame(frame).finally(() => frame.close())
    const hasChanged = motion.hasChanged(picture)
    const wasSkipped = maySkip && !hasChanged
    if (!wasSkipped) lastSightings = await CHEAP_PASS.run(picture, formats)
    const copy = wantsPicture ? { ...picture, data: picture.data.slice() } : undefined
    return { ...found(CHEAP_PASS.name, lastSightings, startedAt), hasChanged, wasSkipped, picture: copy }
  },

  async hard({ picture, formats, turn }) {
    const startedAt = performance.now()
    const passes = hardPasses(formats)
    if (isBlank(picture)) return { ...found('blank', [], startedAt), round: passes.length, wasBlank: true }
    const pass = passes[turn % passes.length] ?? CHEAP_PASS
    return { ...found(pass.name, await pass.run(picture, formats), startedAt), round: passes.length }
  },

  async photo({ file, formats }) {
    const startedAt = performance.now()
    try {
      return found('photo', await readPhoto(await greyOfPhoto(file), formats), startedAt)
    } catch (error) {
      if (error instanceof PhotoRefusal) return { refusal: error.message }
      throw error
    }
  },

  loadSecond: loadSecondReader,
}

function found(pass: string, sightings: Sighting[], startedAt: number): Found {
  return { pass, sightings, ms: performance.now() - startedAt }
}

async function work<Job extends keyof Jobs>({
  data: { job, order },
}: MessageEvent<{ job: Job; order: Order<Job> }>): Promise<void> {
  try {
    const answer: unknown = await jobs[job](order)
    const picture = (answer as Partial<Answer<'cheap'>> | undefined)?.picture
    self.postMessage({ answer }, { transfer: picture ? [picture.data.buffer] : [] })
  } catch (error) {
    self.postMessage({ fault: messageOf(error) })
  }
}

self.addEventListener('message', work)
