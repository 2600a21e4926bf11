import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { expect, it, onTestFinished } from 'vitest'
import { startStation, until } from '../station/station'
import { newPlace, succeeds } from '../support/command'
import { client, createFair, guestList, INES, OMAR, scanOf, written, ZOE } from '../support/fair'
import { startReceiver } from '../support/receivers'
import { folderForTest, serverForTest } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'

const flags = ['--allow-private-targets']

it('after a lost disk a station resends what the backup lacks, once, and a webhook hears it under new numbers', async () => {
  const [lost, receiver] = [await serverForTest({ flags }), await startReceiver()]
  onTestFinished(receiver.stop)
  const fair = await createFair(lost.url)
  await fair.admin('POST', `${fair.path}/destinations`, { url: receiver.url })
  const [{ token }, cwd] = [await fair.pair({ role: 'door' }), folderForTest()]
  const station = startStation(['--server', lost.url, '--token', token, '--json'], { cwd })
  await station.says(/ready for offline/)
  const scans = [await station.scan(ZOE.code)]
  await until(async () => expect(await fair.scans()).toHaveLength(1))
  const file = join(folderForTest(), 'fair.backup')
  await succeeds(lost, 'backup', file)
  scans.push(await station.scan(OMAR.code), await station.scan(OMAR.code))
  await until(() => expect(receiver.taken).toHaveLength(3))
  await lost.stop()
  scans.push(await station.scan(INES.code))
  await station.kill()
  const highest = Math.max(...receiver.taken.splice(0).map(({ data }) => data.seq))

  const place = await newPlace()
  await succeeds(place, 'restore', file)
  const { url } = await serverForTest({ data: place.data, flags })
  const logged = async () => (await client(url, ADMIN_TOKEN)('GET', `${fair.path}/scans`)).body.items
  expect(await logged()).toHaveLength(1)
  const again = startStation(['--server', url], { cwd })
  await until(async () => expect(await logged()).toHaveLength(4))
  await again.end()
  const verdicts = list => list.map(({ id, shown, outcome }) => `${id} ${shown ?? outcome}`).sort()
  expect(verdicts(await logged())).toEqual(verdicts(scans))
  expect((await logged()).filter(({ conflict }) => conflict)).toEqual([])

  const news = () => receiver.taken.filter(({ data }) => data.seq > highest).map(({ data }) => data.id)
  await until(() => expect(news()).toEqual(expect.arrayContaining(scans.slice(1).map(({ id }) => id))))
})

it('a restore over the installation undoes an import, but no pairing, revocation, erasure or choice, and can be undone', async () => {
  const place = await newPlace()
  const before = await serverForTest({ data: place.data, flags })
  const fair = await createFair(before.url)
  const { path } = fair
  const [zoe, omar, ines] = await fair.guests()
  const stand = await fair.addStand('Solar')
  const [stolen, zoesPhone] = [await fair.pair({ role: 'door' }), await fair.pair({ role: 'guest', guestId: zoe.id })]
  const spent = await fair.invite({ role: 'door' })
  const receiver = await startReceiver()
  onTestFinished(receiver.stop)
  const hook = (await fair.admin('POST', `${path}/destinations`, { url: receiver.url })).body
  const file = join(folderForTest(), 'fair.backup')
  await succeeds(place, 'backup', file)

  const mistake = { code: 'MISTAKE', name: 'Wrong List' }
  await fair.importGuests([mistake])
  await fair.admin('DELETE', `${path}/destinations/${hook.id}`)
  await fair.admin('DELETE', `/devices/${stolen.id}`)
  await fair.admin('DELETE', `${path}/guests/${omar.id}`)
  await client(before.url)('POST', '/devices', { invite: spent.code, name: 'First' })
  const { badgeCode } = (await fair.admin('POST', `${path}/guests/${ines.id}/codes`, {})).body
  const newDoor = await fair.pair({ role: 'door', gateId: (await fair.addGate({ name: 'New gate' })).id })
  await zoesPhone.call('POST', '/choices', written({ shares: false }))
  await zoesPhone.call('POST', '/choices', written({ shares: false, exhibitorId: stand.id }))
  await (await fair.pair({ role: 'exhibitor', exhibitorId: stand.id })).scan(scanOf(ZOE.code))
  await before.stop()

  const { stdout } = await succeeds(place, 'restore', file)
  expect(stdout).toContain('Carried over')
  if (!place.databaseUrl) expect(readFileSync(join(place.data, 'foyer.sqlite')).includes(OMAR.email)).toBe(false)
  const after = await serverForTest({ data: place.data, flags })
  const as = ({ token }) => client(after.url, token)
  const admin = as({ token: ADMIN_TOKEN })
  expect((await admin('GET', `${path}/guests`)).body.items).toMatchObject([
    { name: ZOE.name, shares: false },
    { name: INES.name },
  ])
  expect((await admin('POST', `${path}/guests/import`, guestList([OMAR]))).body).toMatchObject({ created: 0 })
  expect((await admin('GET', `${path}/destinations`)).body.items).toMatchObject([{ paused: true }])
  expect((await as(stolen)('GET', '/device')).status).toBe(401)
  expect((await as({})('POST', '/devices', { invite: spent.code, name: 'Second' })).body.error.code).toBe('spent_invite')
  expect((await as(newDoor)('POST', '/scans', { scans: [scanOf(INES.code), scanOf(badgeCode)] })).body.results).toMatchObject([
    { outcome: 'revoked' },
    { outcome: 'admitted' },
  ])
  const { code } = (await admin('POST', `${path}/invites`, { role: 'exhibitor', exhibitorId: stand.id })).body
  await as(zoesPhone)('POST', '/choices', written({ shares: true }))
  const ida = (await as({})('POST', '/devices', { invite: code, name: 'Ida' })).body
  expect((await as(ida)('POST', '/scans', { scans: [scanOf(ZOE.code)] })).body.results).toMatchObject([{ outcome: 'not_shared' }])
  await after.stop()

  const kept = /is kept in (.+)/.exec(stdout)[1]
  expect(new Sqlite(kept, { readonly: true }).prepare('select name from guests').pluck().all()).toContain(mistake.name)
  expect((await succeeds(place, 'restore', kept)).stdout).toContain('4 guests')
})
