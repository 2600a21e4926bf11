import { randomBytes, randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { expect, it, onTestFinished } from 'vitest'
import { addDays, wallClock } from '#shared/time'
import { tablesOf } from '#server/features/backup/rows'
import { EVENT_TABLES } from '#server/features/erasure/event-rows'
import { startStation, until } from '../station/station'
import { newPlace, succeeds } from '../support/command'
import { client, createFair, fairAt, LOGO, OMAR, scanOf, written, ZOE } from '../support/fair'
import { startReceiver } from '../support/receivers'
import { everythingStored, folderForTest, queryDatabase, serverForFile, serverForTest } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'
import { openStand } from '../support/stand'

// They belong to the installation, and hold nothing of an event's people.
const SHARED_TABLES = ['settings', 'rateLimits', 'deletedEvents', 'deletedDevices']

const ICON = readFileSync(new URL('../../public/icon-192.png', import.meta.url))
const flags = ['--allow-private-targets']
const server = await serverForFile({ flags })
const { url } = server
const onSqlite = it.skipIf(server.databaseUrl)

const people = (mark, count) =>
  Array.from({ length: count }, () => randomUUID().slice(0, 13)).map(id => ({
    code: `${mark}-${id}`,
    name: `${mark} ${id}`,
    email: `${id}@${mark}.example`,
  }))
const tracesOf = async (place, mark) => (await everythingStored(place)).match(new RegExp(`.{0,30}${mark}.{0,30}`, 'gis')) ?? []
const deleted = { status: 401, body: { error: { code: 'revoked_token', params: { cause: 'event_deleted' } } } }

it('deletes every table with its event, unless it is named as shared', async () => {
  const file = join(folderForTest(), 'tables.backup')
  await succeeds(server, 'backup', file)
  const database = new Sqlite(file, { readonly: true })
  onTestFinished(() => database.close())
  const tables = tablesOf(database).filter(({ name }) => !['events', 'backup', 'backupFiles'].includes(name))
  const owners = name => database.pragma(`foreign_key_list("${name}")`).filter(key => key.on_delete === 'CASCADE')
  const goesWithEvent = name => owners(name).some(({ table }) => table === 'events' || goesWithEvent(table))
  const namesOf = wanted => tables.filter(wanted).map(({ name }) => name)
  expect(namesOf(({ name }) => !goesWithEvent(name)).sort()).toEqual(SHARED_TABLES.toSorted())
  expect(namesOf(({ columns }) => columns.includes('eventId')).sort()).toEqual(EVENT_TABLES.toSorted())
})

it("leaves nothing of its people in the data folder, while another event's door goes on and loses nothing", async () => {
  const { fair, stand, ida, sendForm } = await openStand(url, [])
  const other = await createFair(url, { guests: [] })
  const receiver = await startReceiver()
  onTestFinished(receiver.stop)
  await fair.admin('POST', `${fair.path}/destinations`, { url: `${receiver.url}?for=vanished` })
  await fair.admin('PUT', `${fair.path}/logo`, LOGO)
  await fair.admin('PATCH', fair.path, { name: 'Vanished fair' })
  const [door, otherDoor] = [await fair.pair({ role: 'door' }, 'Vanished volunteer'), await other.pair({ role: 'door' })]
  // Rows of both events share pages, and move as they grow.
  const [gone, staying] = [people('vanished', 1200), people('staying', 1200)]
  for (let at = 0; at < gone.length; at += 40) {
    await fair.importGuests(gone.slice(at, at + 40))
    await other.importGuests(staying.slice(at, at + 40))
  }
  await fair.importGuests(gone.map((guest, at) => ({ ...guest, company: 'x'.repeat((at * 7) % 60) })))
  await door.scan(...gone.slice(0, 400).map(({ code }) => scanOf(code)))
  await ida.scan(scanOf(gone[0].code))
  await ida.write(written({ code: gone[0].code, text: 'A vanished note' }))
  await sendForm(written({ name: 'Vanished visitor', email: 'visitor@vanished.example' }))
  expect((await ida.call('PUT', `/pictures/${randomUUID()}`, Buffer.concat([ICON, Buffer.from('vanished card')]))).status).toBe(
    200,
  )
  const [{ id: guestId }] = await fair.guests()
  await fair.admin('PATCH', `${fair.path}/guests/${guestId}`, { name: 'Vanished too' })
  const invite = await fair.invite({ role: 'guest', guestId })
  expect(await tracesOf(server, 'vanished')).not.toEqual([])

  let status
  const deletion = fair.admin('DELETE', fair.path).then(reply => (status = reply.status))
  const outcomes = []
  while (!status) outcomes.push((await otherDoor.scan(scanOf(staying[outcomes.length].code)))[0].outcome)
  expect(await deletion).toBe(204)
  expect(await tracesOf(server, 'vanished')).toEqual([])
  expect(outcomes.length).toBeGreaterThan(3)
  expect(new Set(outcomes)).toEqual(new Set(['admitted']))
  expect(await other.attendance()).toMatchObject({ guests: staying.length, checkedIn: outcomes.length })

  for (const device of [door, ida]) expect(await device.call('GET', `${fair.path}/sync`)).toMatchObject(deleted)
  expect((await client(url)('POST', '/devices', { invite: invite.code, name: 'Late' })).body.error.code).toBe('unknown_invite')
  for (const path of [fair.path, `/stands/${stand.id}`]) expect((await fair.admin('GET', path)).status).toBe(404)
  expect(server.output()).not.toContain('Error')
})

it('warns of unsent scans, and of leads until they are exported', async () => {
  const { fair, ida, path } = await openStand(url, [ZOE, OMAR])
  const preview = async () => (await fair.admin('GET', `${fair.path}/deletion`)).body
  await (await fair.pair({ role: 'door' }, 'North')).call('GET', `${fair.path}/sync?unsent=7`)
  await ida.scan(scanOf(ZOE.code), scanOf(ZOE.code))
  expect(await preview()).toMatchObject({
    guests: 2,
    scans: 2,
    unsent: [{ name: 'North', items: 7 }],
    unexported: [{ leads: 1 }],
  })
  await ida.call('GET', `${path}/leads.csv`)
  await until(async () => expect((await preview()).unexported).toEqual([]))
  await ida.scan(scanOf(OMAR.code))
  expect((await preview()).unexported).toMatchObject([{ name: 'Sonne & Söhne', leads: 1 }])
})

it("wipes a door's station, unsent scans too, and takes the event's scans off an organiser's", async () => {
  const [guests, other] = [people('wiped', 3), await createFair(url)]
  const fair = await createFair(url, { guests })
  const stations = []
  for (const [at, role] of ['door', 'organiser'].entries()) {
    const [{ token }, data] = [await fair.pair({ role }), folderForTest()]
    const station = startStation(['--server', url, '--token', token, '--json'], { cwd: data })
    await station.says(/ready for offline/)
    await station.scan(guests[at].code)
    await station.end()
    expect(await tracesOf({ data }, 'wiped')).not.toEqual([])
    stations.push({ data })
  }
  const outbox = new Sqlite(join(stations[0].data, 'data', 'station.sqlite'))
  outbox.exec(`update outbox set state = 'unsent', json = json_set(json, '$.state', 'unsent')`).close()

  await fair.admin('DELETE', fair.path)
  const [door, organiser] = await Promise.all(stations.map(({ data }) => startStation(['--server', url], { cwd: data }).end()))
  expect([door.status, organiser.status]).toEqual([1, 0])
  expect(door.stderr).toContain('The organiser deleted this event.')
  for (const station of stations) expect(await tracesOf(station, 'wiped')).toEqual([])
  expect(await everythingStored(stations[1])).toContain(other.id)
})

it('takes a date only after today and after the fair', async () => {
  const fair = await createFair(url)
  const today = wallClock(Date.now(), 'Europe/Berlin').date
  const causeOf = async (...call) => (await fair.admin(...call)).body.error?.params.cause
  const schedule = deleteOn => causeOf('PUT', `${fair.path}/deletion`, { deleteOn })
  expect(await schedule(today)).toBe('deletion_not_in_future')
  expect(await schedule(addDays(today, 9))).toBeUndefined()
  expect(await causeOf('PATCH', fair.path, { startsOn: addDays(today, 9) })).toBe('deletion_before_end')
  await fair.admin('PATCH', fair.path, { startsOn: addDays(today, 5) })
  expect(await schedule(addDays(today, 5))).toBe('deletion_before_end')
  expect(await schedule(null)).toBeUndefined()
})

it('deletes at its start what came due while it was down, and finishes a deletion that was cut short', async () => {
  const place = await newPlace()
  const before = await serverForTest({ data: place.data })
  const [due, cut, later] = await Promise.all(
    ['overdue', 'halfway', 'later'].map(mark => createFair(before.url, { guests: people(mark, 5) })),
  )
  await later.admin('PUT', `${later.path}/deletion`, { deleteOn: '2099-01-01' })
  await before.stop()
  await queryDatabase(place, 'update events set deleteOn = ? where id = ?', '2020-01-01', due.id)
  await queryDatabase(place, 'update events set deletedAt = 1 where id = ?', cut.id)
  await queryDatabase(place, 'insert into deletedEvents values (?, 1, null)', cut.id)

  const instances = await Promise.all((place.databaseUrl ? [1, 2] : [1]).map(() => serverForTest({ data: place.data })))
  const admin = client(instances[0].url, ADMIN_TOKEN)
  const finished = id => ({ id, finishedAt: expect.any(String) })
  await until(async () =>
    expect((await admin('GET', '/deleted-events')).body.items).toMatchObject([due.id, cut.id].map(finished)),
  )
  expect(await tracesOf(place, '(overdue|halfway)')).toEqual([])
  expect(await fairAt(instances[0].url, later.id).guests()).toHaveLength(5)
  for (const { output } of instances) expect(output()).not.toContain('Error')
})

onSqlite(
  "answers 202 where rewriting a large file would pause another event's doors, and does it once they are quiet",
  async () => {
    const { data } = await newPlace()
    const busy = await serverForTest({ data })
    const [fair, { fair: other, ida }] = [
      await createFair(busy.url, { guests: people('postponed', 5) }),
      await openStand(busy.url),
    ]
    for (let count = 0; count < 9; count++)
      await ida.call('PUT', `/pictures/${randomUUID()}`, Buffer.concat([ICON, randomBytes(4e6)]))
    await (await other.pair({ role: 'door' })).scan(scanOf(ZOE.code))
    expect((await fair.admin('DELETE', fair.path)).status).toBe(202)
    expect((await fair.admin('GET', fair.path)).status).toBe(404)
    await busy.stop()

    await queryDatabase({ data }, 'update scans set receivedAt = 1')
    const admin = client((await serverForTest({ data })).url, ADMIN_TOKEN)
    await until(async () => expect((await admin('GET', '/deleted-events')).body.items[0].finishedAt).not.toBeNull())
    expect((await everythingStored({ data })).includes('postponed')).toBe(false)
  },
)

it('stays deleted when an older backup is restored over the installation, and comes back in an empty one', async () => {
  const [place, empty, file] = [await newPlace(), await newPlace(), join(folderForTest(), 'fair.backup')]
  const before = await serverForTest({ data: place.data })
  const fair = await createFair(before.url, { guests: people('restored', 5) })
  const door = await fair.pair({ role: 'door' })
  await succeeds(place, 'backup', file)
  await fair.admin('DELETE', fair.path)
  await before.stop()

  for (const target of [place, empty]) await succeeds(target, 'restore', file)
  expect(await tracesOf(place, 'restored')).toEqual([])
  expect(await tracesOf(empty, 'restored')).not.toEqual([])
  expect(await client((await serverForTest({ data: place.data })).url, door.token)('GET', '/device')).toMatchObject(deleted)
})
