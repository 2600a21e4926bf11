import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { afterAll, expect, it, onTestFinished } from 'vitest'
import { client, createFair, guestList, OMAR, numbered, scanOf, sequential, written, ZOE } from '../support/fair'
import { connect, soon } from '../support/feed'
import { databaseIn } from '../support/postgres'
import { startReceiver } from '../support/receivers'
import { serverForTest } from '../support/running-server'
import { ADMIN_TOKEN, startServer } from '../support/server'

const PICTURE = readFileSync(new URL('../../public/icon-192.png', import.meta.url))

const inNewDatabase = async (...flags) => ({
  flags: ['--allow-private-targets', ...flags],
  env: { DATABASE_URL: await databaseIn(process.env.TEST_POSTGRES) },
})
const scanAt = async ({ url }, { token }, ...scans) => (await client(url, token)('POST', '/scans', { scans })).body.results

const options = await inNewDatabase('--demo')
const instances = await Promise.all([1, 2, 3].map(() => startServer(options)))
afterAll(() => Promise.all(instances.map(instance => instance.stop())))
const [one, two] = instances

it('sets the database and the demo up once when instances start at the same moment', async () => {
  for (const { url } of instances) {
    const admin = client(url, ADMIN_TOKEN)
    expect((await admin('GET', '/events')).body.items.filter(({ demo }) => demo)).toHaveLength(1)
    expect((await admin('GET', '/demo')).body.guests).toHaveLength(6)
  }
})

it('admits a ticket once when it is shown at every instance at once, and stores a scan once', async () => {
  const guests = numbered(60)
  const fair = await createFair(one.url, { guests })
  const door = await fair.pair({ role: 'door' })
  const outcomes = await Promise.all(
    guests.map(async ({ code }) => {
      const scans = instances.map(() => scanOf(code))
      const sent = instances.flatMap((instance, at) => [scanAt(instance, door, scans[at]), scanAt(one, door, scans[at])])
      const results = new Map((await Promise.all(sent)).flat().map(({ id, outcome }) => [`${id} ${outcome}`, outcome]))
      return [...results.values()].sort()
    }),
  )
  expect(outcomes).toEqual(guests.map(() => ['admitted', 'already_in', 'already_in']))
  expect(await fair.scans()).toHaveLength(180)
  expect(await fair.attendance()).toMatchObject({ checkedIn: 60, conflicts: 0 })
})

it("gives three seats to three of eight who ask at once at two instances, and flags an offline door's excess", async () => {
  const guests = numbered(9)
  const fair = await createFair(one.url, { guests })
  const door = await fair.pair({ role: 'door' })
  // A race may go well by chance, so there are many.
  for (let round = 0; round < 10; round++) {
    const area = (await fair.admin('POST', `${fair.path}/areas`, { name: `Room ${round}`, capacity: 3 })).body
    const { id: gateId } = await fair.addGate({ name: area.name, areaId: area.id })
    const asked = guests.slice(0, 8).map(({ code }, at) => scanAt(instances[at % 2], door, scanOf(code, { gateId })))
    const results = (await Promise.all(asked)).flat()
    expect(results.map(({ outcome, cause }) => cause ?? outcome).sort()).toEqual([
      ...Array(3).fill('admitted'),
      ...Array(5).fill('full'),
    ])
    const offline = scanOf(guests[8].code, { gateId, shown: 'admitted' })
    expect(await scanAt(two, door, offline)).toMatchObject([{ cause: 'full', conflict: true }])
  }
  expect((await fair.admin('GET', `${fair.path}/areas`)).body.items.map(({ inside }) => inside)).toEqual(Array(10).fill(4))
  expect(await fair.attendance()).toMatchObject({ conflicts: 10 })
})

it('lets a stand learn 300 guests by guessable codes, over all instances together', async () => {
  const guests = sequential(360)
  const fair = await createFair(one.url, { guests })
  const { token } = await fair.pair({ role: 'exhibitor', exhibitorId: (await fair.addStand('Kites')).id })
  const asked = guests.map(({ code }, at) => client(instances[at % 3].url, token)('POST', '/badges/lookup', { code }))
  const replies = await Promise.all(asked)
  expect(replies.filter(({ status }) => status !== 200).map(({ body }) => body)).toEqual([])
  expect(replies.filter(({ body }) => body.name)).toHaveLength(300)
})

it("misses no change in a door's roster while several instances write", async () => {
  const guests = numbered(150)
  const fair = await createFair(one.url, { guests })
  const door = await fair.pair({ role: 'door' })
  const admitted = new Set()
  let [cursor, turn, isOver] = ['', 0, false]
  async function sync() {
    const { roster } = (await client(instances[turn++ % 3].url, door.token)('GET', `${fair.path}/sync?cursor=${cursor}`)).body
    for (const { id, passages } of roster.guests) if (passages.length > 0) admitted.add(id)
    cursor = roster.cursor
  }
  const scanning = instances.map(async (instance, at) => {
    for (const { code } of guests.slice(at * 50, at * 50 + 50)) await scanAt(instance, door, scanOf(code))
  })
  const scanned = Promise.all(scanning).finally(() => (isOver = true))
  while (!isOver) await sync()
  await scanned.then(sync)
  expect(admitted.size).toBe(150)
})

it("carries one instance's scans and revocations to another's dashboard and feed", async () => {
  const fair = await createFair(one.url)
  const [door, desk] = [await fair.pair({ role: 'door' }), await fair.pair({ role: 'organiser' })]
  const atTwo = client(two.url, desk.token)
  const listener = await connect(two.url, fair, { headers: { 'X-Auth-Token': desk.token } })
  const { tag } = (await atTwo('GET', `${fair.path}/dashboard`)).body
  let held
  void atTwo('GET', `${fair.path}/dashboard?after=${tag}`).then(({ body }) => (held = body))
  const scan = scanOf(ZOE.code)
  await door.scan(scan)
  await listener.hears(scan)
  await soon(() => expect(held).toMatchObject({ checkedIn: 1 }))

  await fair.admin('DELETE', `/devices/${desk.id}`)
  expect((await atTwo('GET', `${fair.path}/dashboard`)).status).toBe(401)
  expect(await listener.closed).toBe(4401)
})

it('hands a feed client over to the instance that it reconnects to', async () => {
  const fair = await createFair(one.url)
  const door = await fair.pair({ role: 'door' })
  const headers = { 'Client-ID': randomUUID() }
  const [zoe, omar] = [scanOf(ZOE.code), scanOf(OMAR.code)]
  const first = await connect(one.url, fair, { headers })
  await door.scan(zoe)
  await first.hears(zoe)
  const second = await connect(two.url, fair, { headers })
  expect(await first.closed).toBe(4409)
  await door.scan(omar)
  await second.hears(omar)

  const clients = async () => (await fair.admin('GET', `${fair.path}/feed/clients`)).body.items
  expect(await clients()).toMatchObject([{ connected: true }])
  await second.leave()
  await soon(async () => expect(await clients()).toMatchObject([{ connected: false }]))
})

it('serves a picture that another instance took', async () => {
  const fair = await createFair(one.url)
  const stand = await fair.addStand('Solar')
  const exhibitor = await fair.pair({ role: 'exhibitor', exhibitorId: stand.id })
  const pictureId = randomUUID()
  await exhibitor.call('POST', '/notes', { notes: [written({ code: ZOE.code, text: 'A card', pictureId })] })
  expect((await exhibitor.call('PUT', `/pictures/${pictureId}`, PICTURE)).status).toBe(200)
  const response = await fetch(`${two.url}/api/v1${fair.path}/exhibitors/${stand.id}/pictures/${pictureId}`, {
    headers: { authorization: `Bearer ${exhibitor.token}` },
  })
  expect(Buffer.from(await response.arrayBuffer())).toEqual(PICTURE)
})

it("shows an import's progress at another instance", async () => {
  const fair = await createFair(one.url, { guests: [] })
  const job = randomUUID()
  const progress = () => client(two.url, ADMIN_TOKEN)('GET', `${fair.path}/import/jobs/${job}`)
  const importing = fair.admin('POST', `${fair.path}/guests/import?job=${job}`, guestList(numbered(10_000)))
  await soon(async () => expect((await progress()).status).toBe(200))
  expect((await importing).body.created).toBe(10_000)
  await soon(async () => expect((await progress()).status).toBe(404))
})

it('delivers a webhook from one instance at a time, and from another once that one dies', async () => {
  const own = await inNewDatabase()
  const [first, second] = await Promise.all([serverForTest(own), serverForTest(own)])
  const far = await startReceiver()
  onTestFinished(far.stop)
  const fair = await createFair(first.url)
  const door = await fair.pair({ role: 'door' })
  const { id } = (await fair.admin('POST', `${fair.path}/destinations`, { url: far.url })).body
  const scans = []
  async function deliversFrom(instance) {
    const batch = Array.from({ length: 20 }, () => scanOf(ZOE.code))
    scans.push(...batch)
    await scanAt(instance, door, ...batch)
    const backlog = async () => (await client(second.url, ADMIN_TOKEN)('GET', `${fair.path}/destinations`)).body.items[0].backlog
    await soon(async () => expect(await backlog()).toBe(0))
    expect(far.taken.map(({ data }) => data.id)).toEqual(scans.map(scan => scan.id))
  }
  await deliversFrom(second)
  // A change moves the courier to the instance that makes it.
  for (const { url } of [second, first]) {
    await client(url, ADMIN_TOKEN)('PATCH', `${fair.path}/destinations/${id}`, { paused: false })
    await deliversFrom(first)
  }
  await first.stop()
  await deliversFrom(second)
})

// Last, because it uses up this address's guesses.
it('counts wrong invite codes and repeated forms over all instances', async () => {
  const fair = await createFair(one.url)
  const stand = await fair.addStand('Solar')
  async function statuses(count, path, body) {
    const found = []
    for (let at = 0; at < count; at++) found.push((await client(instances[at % 3].url)('POST', path, body())).status)
    return found
  }
  const guess = () => ({ invite: 'AAAA-AAAA-AAAA', name: 'A phone' })
  expect(await statuses(21, '/devices', guess)).toEqual([...Array(20).fill(422), 429])
  const form = () => written({ name: 'Kim', email: 'kim@example.org' })
  expect(await statuses(11, `/stands/${stand.id}/contacts`, form)).toEqual([...Array(10).fill(200), 429])
})
