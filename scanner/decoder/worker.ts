import { messageOf } from '#shared/errors'
import type { Sighting } from '../read'
import { greyOfFrame } from './frames'
import type { Job, Report } from './messages'
import { readWithZxing } from '../reading/zxing'

self.addEventListener('message', async ({ data: job }: MessageEvent<Job>) => {
  const report: Report = await work(job).then(
    sightings => ({ sightings }),
    (error: unknown) => ({ fault: messageOf(error) }),
  )
  self.postMessage(report)
})

async function work(job: Job): Promise<Sighting[]> {
  if (job.type === 'prove') return readWithZxing({ data: new Uint8Array(64), width: 8, height: 8 })
  try {
    return await readWithZxing(await greyOfFrame(job.frame))
  } finally {
    job.frame.close()
  }
}
