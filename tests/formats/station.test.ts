// station/data-1.zip is the folder of a released station that was killed while offline. It is a door of the server's fixture.
import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { startNetwork } from '../browser/support/network'
import { startStation, until } from '../station/station'
import { client } from '../support/fair'
import { serverForTest } from '../support/running-server'
import { known, unpack } from './server-fixture'

const { deviceId, sent, unsent, waiting } = JSON.parse(readFileSync(new URL('station/known.json', import.meta.url), 'utf8'))

it("a station's folder of format 1 decides offline, and its unsent scans arrive once", async ({ onTestFinished }) => {
  const { url } = await serverForTest({ data: unpack('server/data-003.zip') })
  const network = await startNetwork(url)
  onTestFinished(network.stop)
  network.mode = 'login'
  // Without --server it would call the address that it has stored.
  const station = startStation(['--server', network.url, '--data', unpack('station/data-1.zip'), '--json'])
  const offline = [await station.scan(waiting.code), await station.scan(unsent[0].code)]
  expect(offline).toMatchObject([
    { outcome: 'admitted', decidedBy: 'station', guest: { name: waiting.name } },
    { outcome: 'already_in', decidedBy: 'station' },
  ])

  network.mode = 'up'
  const logged = async () => {
    const { items } = (await client(url, known.tokens.organiser)('GET', `${known.path}/scans`)).body
    return items.filter(scan => scan.deviceId === deviceId)
  }
  await until(async () => expect(await logged()).toMatchObject([sent, ...unsent, ...offline.map(({ id }) => ({ id }))]))
})
