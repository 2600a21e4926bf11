import { MessageChannel, Worker } from 'node:worker_threads'
import { wrap } from 'comlink'
import { expect, it, onTestFinished } from 'vitest'
import { openPdf } from '../support/pdf'

it('a sign takes two labelled codes and several lines', async () => {
  const worker = new Worker(new URL('../../.output/server/pdf-worker/worker.mjs', import.meta.url))
  onTestFinished(() => worker.terminate())
  const { port1: port, port2: workerPort } = new MessageChannel()
  worker.postMessage(workerPort, [workerPort])
  const job = wrap(port)
  const codes = [
    { text: 'BLUETOOTH:UUID:184F;BN:SGFsbCAx;;', label: 'Hearing aids' },
    { text: 'https://fair.example/listen', label: 'Phones' },
  ]
  const lines = ['One', 'Two', 'Three', 'Four', 'Five', 'Six']
  await job.layOutSigns({ id: 'e', name: 'Spring fair', timezone: 'UTC' }, [{ id: 's', title: 'Hall 1', codes, lines }], 'a5')
  const chunks = []
  for (let chunk; (chunk = await job.nextPdfChunk('Sign'));) chunks.push(chunk)

  const pdf = await openPdf(Buffer.concat(chunks))
  expect(await pdf.codes()).toEqual(codes.map(({ text }) => text))
  expect(pdf.text()).toBe(`Spring fair Hall 1 Hearing aids Phones ${lines.join(' ')}`)
})
