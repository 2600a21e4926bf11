import { MessageChannel, Worker } from 'node:worker_threads'
import { expect, it, onTestFinished } from 'vitest'
import { wrapRejectingOnClose } from '#server/features/print/jobs'
import { openPdf } from '../support/pdf'

const EVENT = { id: 'e', name: 'Spring fair', timezone: 'UTC' }

function startJob() {
  const worker = new Worker(new URL('../../.output/server/pdf-worker/worker.mjs', import.meta.url))
  onTestFinished(() => worker.terminate())
  const { port1: port, port2: workerPort } = new MessageChannel()
  worker.postMessage(workerPort, [workerPort])
  return { worker, job: wrapRejectingOnClose(port) }
}

it('a sign takes two labelled codes and several lines', async () => {
  const { job } = startJob()
  const codes = [
    { text: 'BLUETOOTH:UUID:184F;BN:SGFsbCAx;;', label: 'Hearing aids' },
    { text: 'https://fair.example/listen', label: 'Phones' },
  ]
  const lines = ['One', 'Two', 'Three', 'Four', 'Five', 'Six']
  await job.layOutSigns(EVENT, [{ id: 's', title: 'Hall 1', codes, lines }], 'a5')
  const chunks = []
  for (let chunk; (chunk = await job.nextPdfChunk('Sign'));) chunks.push(chunk)

  const pdf = await openPdf(Buffer.concat(chunks))
  expect(await pdf.codes()).toEqual(codes.map(({ text }) => text))
  expect(pdf.text()).toBe(`Spring fair Hall 1 Hearing aids Phones ${lines.join(' ')}`)
})

it("an error in the worker reaches the caller, and so does the worker's death", async () => {
  const { worker, job } = startJob()
  await expect(job.svg(0)).rejects.toThrow('no page 1')
  const exited = worker.terminate()
  await expect(job.layOutSigns(EVENT, [], 'a4')).rejects.toThrow('stopped in the middle of a job')
  await exited
  await expect(job.svg(0)).rejects.toThrow('stopped in the middle of a job')
})
