import { once } from 'node:events'
import { MessageChannel, Worker } from 'node:worker_threads'
import { expect, it, onTestFinished } from 'vitest'
import { openPdf } from '../support/pdf'

it('a sign takes two labelled codes and several lines', async () => {
  const press = new Worker(new URL('../../.output/server/press/worker.mjs', import.meta.url))
  onTestFinished(() => press.terminate())
  const { port1: port, port2: far } = new MessageChannel()
  press.postMessage(far, [far])
  const ask = async (step, ...args) => {
    port.postMessage({ step, args })
    return (await once(port, 'message'))[0].value
  }
  const codes = [
    { text: 'BLUETOOTH:UUID:184F;BN:SGFsbCAx;;', label: 'Hearing aids' },
    { text: 'https://fair.example/listen', label: 'Phones' },
  ]
  const lines = ['One', 'Two', 'Three', 'Four', 'Five', 'Six']
  await ask('layOutSigns', { id: 'e', name: 'Spring fair', timezone: 'UTC' }, [{ id: 's', title: 'Hall 1', codes, lines }], 'a5')
  const chunks = []
  for (let chunk; (chunk = await ask('nextOfPdf', 'Sign'));) chunks.push(chunk)

  const pdf = await openPdf(Buffer.concat(chunks))
  expect(await pdf.codes()).toEqual(codes.map(({ text }) => text))
  expect(pdf.text()).toBe(`Spring fair Hall 1 Hearing aids Phones ${lines.join(' ')}`)
})
