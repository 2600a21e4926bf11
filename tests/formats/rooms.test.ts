// Opens every fixture that make.ts has written. In each, the two seats of a session for those who booked are taken.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { startNetwork } from '../browser/support/network'
import { startStation } from '../station/station'
import { succeeds } from '../support/command'
import { client, guestList, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { folderForTest, serverForTest } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'
import { AT_FIXED_TIME, openPhone } from './fixed-time'
import { storageOf } from './phone-stores'
import { unpack } from './server-fixture'

const fixturesOf = part => readdirSync(new URL(part, import.meta.url)).filter(name => name.startsWith('rooms-'))

const GUESTS = [OMAR, INES, ZOE]
const VERDICTS = [
  { outcome: 'wrong_gate', cause: 'full', seats: { taken: 2, capacity: 2 }, guest: { admits: 2 } },
  { outcome: 'wrong_gate', cause: 'not_booked' },
  { outcome: 'admitted', guest: { answers: [{ field: 'Shirt', value: 'M' }] } },
]

it.each(fixturesOf('phone'))('offline, the phone %s knows its session, seats, groups and unsent scan', async name => {
  const phone = await openPhone(await storageOf(name.replace('.json', '')))
  const [{ id: sessionId }] = (await phone.app.loadPhone()).fair.sessions
  expect(await phone.app.itemsIn('unsent')).toMatchObject([{ body: { code: OMAR.code, shown: 'admitted', sessionId } }])
  for (const [index, { code }] of GUESTS.entries()) expect(await phone.checkIn(code)).toMatchObject(VERDICTS[index])
})

it.each(fixturesOf('station'))('offline, the station %s knows its session, seats, groups and unsent scan', async name => {
  const network = await startNetwork()
  onTestFinished(network.stop)
  network.mode = 'login'
  const station = startStation(['--server', network.url, '--data', unpack(`station/${name}`), '--json'], { env: AT_FIXED_TIME })
  await station.says(/1 unsent/)
  for (const [index, { code }] of GUESTS.entries())
    expect(await station.scan(code)).toMatchObject({ outcome: VERDICTS[index].outcome, decidedBy: 'station' })
})

it.each(fixturesOf('server'))("the backup %s holds its days, rooms, groups, seats and the desk's work", async name => {
  const [folder, data] = [unpack(`server/${name}`), folderForTest()]
  const { token, answers, path, ...desk } = JSON.parse(readFileSync(join(folder, 'known.json'), 'utf8'))
  await succeeds({ data }, 'restore', join(folder, 'fair.backup'))
  const { origin } = new URL(answers[`${path}/exhibitors`].items[0].url)
  const { url } = await serverForTest({ data, flags: ['--public-url', origin], env: AT_FIXED_TIME })
  const admin = client(url, ADMIN_TOKEN)
  for (const [route, answer] of Object.entries(answers)) expect((await admin('GET', route)).body, route).toMatchObject(answer)
  const { body } = await client(url, token)('POST', '/scans', { scans: GUESTS.map(({ code }) => scanOf(code)), details: true })
  expect(body.results).toMatchObject(VERDICTS)

  expect((await fetch(`${url}/api/v1/logos/${answers[path].logoId}`)).headers.get('content-type')).toBe('image/png')
  expect((await admin('POST', `${path}/invites/bulk`, { role: 'exhibitor' })).body.items).toMatchObject([
    { code: desk.standInvite },
  ])
  expect((await admin('POST', `${path}/guests/import`, guestList([ZOE]))).body.kept).toHaveLength(1)
  expect((await client(url, desk.helpDeskToken)('GET', '/device')).body.role).toBe('help_desk')
  expect((await client(url, desk.wipedToken)('GET', '/device')).body.error.params.cause).toBe('event_deleted')
})
