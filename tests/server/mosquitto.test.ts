import { connectAsync } from 'mqtt'
import { expect, it, onTestFinished } from 'vitest'
import { createFair, scanOf, ZOE } from '../support/fair'
import { soon } from '../support/feed'
import { peerOrSkip, startMosquitto } from '../support/peers'
import { serverForFile } from '../support/running-server'

const { url } = await serverForFile({ flags: ['--allow-private-targets'] })

it("keeps a message that Mosquitto's access list refuses, and delivers it once the list allows", async ({ skip }) => {
  const broker = await startMosquitto(peerOrSkip('mosquitto', skip), 'other/#')
  const subscriber = await connectAsync(broker.url)
  onTestFinished(() => subscriber.end(true))
  const heard = []
  await subscriber.on('message', (_, payload) => heard.push(JSON.parse(payload).id)).subscribeAsync('foyer/scans')

  const fair = await createFair(url)
  const { body: destination } = await fair.admin('POST', `${fair.path}/destinations`, { url: broker.url })
  const test = async () => (await fair.admin('POST', `${fair.path}/destinations/${destination.id}/test`)).body
  const state = async () => (await fair.admin('GET', `${fair.path}/destinations`)).body.items[0]
  expect(await test()).toMatchObject({ delivered: false, detail: expect.stringMatching(/access list .* foyer\/scans\/test/) })

  const scan = scanOf(ZOE.code)
  await (await fair.pair({ role: 'door' })).scan(scan)
  await soon(async () => expect(await state()).toMatchObject({ backlog: 1, failure: expect.stringContaining('Not authorized') }))

  broker.allow('foyer/#')
  await soon(() => expect(heard).toEqual([scan.id]))
  // Nobody listens to the tests' topic, which MQTT 5 reports too, and which is no failure.
  expect(await test()).toMatchObject({ delivered: true, detail: 'Acknowledged by the broker' })
})
