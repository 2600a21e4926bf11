import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import Sqlite from 'better-sqlite3'
import { test } from '../../tests/browser/support/test'
import { createFair, scanOf } from '../../tests/support/fair'
import { ADMIN_TOKEN, startServer } from '../../tests/support/server'
import { peakMegabytes, quantile, round } from '../figures'
import { makeGuests } from './large-fair'

const USUAL = { guests: 3000, stands: 120 }
const LARGE = { guests: Number(process.env.GUESTS ?? 100_000), stands: Number(process.env.STANDS ?? 2000) }
const PHONES_PER_STAND = 2
const LEADS_PER_STAND = 50
const RUNS = 41
const SCAN_EVERY_MS = 20

const PATHS = {
  'stands, first page': '/exhibitors/table?',
  'stands, by place': '/exhibitors/table?sort=place',
  'stands, by leads': '/exhibitors/table?sort=leads&order=desc',
  'stands, by readiness': '/exhibitors/table?sort=ready',
  'stands, search': '/exhibitors/table?q=works+11',
  "staff's devices, first page": '/devices/table?',
  "staff's devices, by last contact": '/devices/table?sort=lastSeenAt',
  "staff's devices, search": '/devices/table?q=works+11',
  "guests' phones, first page": '/devices/table?group=guests',
  "guests' phones, by name": '/devices/table?group=guests&sort=name&order=asc',
  "guests' phones, search, common name": '/devices/table?group=guests&q=mueller',
  "guests' phones, search, one match": '/devices/table?group=guests&q=guest2999+works+2999',
  'open invites, first page': '/invites/table?',
  'open invites, search': '/invites/table?q=works+11',
  "guests' invites, first page": '/invites/table?group=guests',
  "guests' invites, search, common name": '/invites/table?group=guests&q=mueller',
}

async function timed(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** Pairing 100,000 phones one by one would take many minutes, so they and the leads are written into the database. */
function addPhonesAndLeads(server) {
  const db = new Sqlite(join(server.data, 'foyer.sqlite'))
  db.function('uuid', () => randomUUID())
  const numbersTo = count => `with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < ${count})`
  db.exec(`${numbersTo(PHONES_PER_STAND)}
    insert into devices (id, role, eventId, exhibitorId, guestId, createdAt, lastSeenAt, name, search, ready, inviteId, nonceHash,
      tokenSalt, tokenHash, unsent)
    select uuid(), role, eventId, exhibitorId, guestId, createdAt + n, createdAt + abs(random() % 1000000), 'Phone ' || n,
      iif(role = 'guest', null, ' phone ' || n), abs(random() % 2), id, uuid(), '', uuid(), 0
    from invites, numbers where secret is not null and (role = 'exhibitor' or n = 1)`)
  db.exec(`${numbersTo(2 * LEADS_PER_STAND)}
    insert into leadEntries (id, eventId, seq, version, exhibitorId, source, rootId, text, facts, writtenAt, deleted)
    select uuid(), eventId, 1, 1, id, 'hand', uuid(), '', '{}', 0, 0 from exhibitors, numbers where n <= seq % ${2 * LEADS_PER_STAND}`)
  db.pragma('wal_checkpoint(truncate)')
  db.close()
}

/** Imports the stands and invites everybody, while a door scans on a fixed beat. */
async function setUp(server, size) {
  const guests = makeGuests(size.guests)
  const fair = await createFair(server.url, { guests })
  const door = await fair.pair({ role: 'door' })
  async function duringScans(path, body) {
    let isOver = false
    const waits = []
    // Read as bytes: parsing a long reply here would count as the door's wait.
    const work = timed(async () => {
      const sent = { method: 'POST', headers: { authorization: `Bearer ${ADMIN_TOKEN}` }, body }
      const reply = await fetch(`${server.url}/api/v1${fair.path}${path}`, sent)
      if (!reply.ok) throw new Error(await reply.text())
      await reply.body.pipeTo(new WritableStream())
    }).finally(() => (isOver = true))
    for (; !isOver; await setTimeout(SCAN_EVERY_MS))
      waits.push(timed(() => door.scan(scanOf(guests[Math.floor(Math.random() * guests.length)].code))))
    const times = await Promise.all(waits)
    return {
      seconds: round((await work) / 1000, 2),
      'door, median ms': round(quantile(times, 0.5)),
      'door, longest ms': round(Math.max(...times)),
    }
  }
  const rows = Array.from({ length: size.stands }, (_, at) => `Works ${at},${at % 8},A${at},stand${at}@example.org`)
  const list = ['Exhibitor,Hall,Stand,Email', ...rows].join('\n')
  await door.scan(scanOf(guests[0].code))
  console.table({
    [`import ${size.stands} stands`]: await duringScans('/exhibitors/import', list),
    'the same list again': await duringScans('/exhibitors/import', list),
    'invite the stands, as a PDF': await duringScans('/invites/bulk.pdf', '{"role":"exhibitor"}'),
    [`invite ${size.guests} guests`]: await duringScans('/invites/bulk', '{"role":"guest"}'),
    'the same invites as a workbook': await duringScans('/invites/bulk.xlsx', '{"role":"guest"}'),
  })
  console.log(`Peak memory: ${peakMegabytes(server)} MB`)
  addPhonesAndLeads(server)
  return fair
}

test(`stands, devices and invites at ${LARGE.guests} guests and ${LARGE.stands} stands`, async () => {
  const servers = [await startServer(), await startServer()]
  try {
    const fairs = [await setUp(servers[0], USUAL), await setUp(servers[1], LARGE)]
    const figures = {}
    for (const [name, path] of Object.entries(PATHS)) {
      const times = [[], []]
      // In turns, so that whatever else the machine does slows both alike.
      for (let run = 0; run < 2 * RUNS; run++) {
        const { admin, path: event } = fairs[run % 2]
        const ask = async () => {
          const { body } = await admin('GET', `${event}${path}&limit=25`)
          if (!body.items?.length) throw new Error(`${path}: ${JSON.stringify(body)}`)
        }
        times[run % 2].push(await timed(ask))
      }
      const [usual, large] = times.map(each => quantile(each, 0.5))
      figures[name] = {
        'usual ms': round(usual, 1),
        'large ms': round(large, 1),
        ratio: round(large / usual, 1),
        'large, first ms': round(times[1][0]),
      }
    }
    console.table(figures)
  } finally {
    for (const server of servers) await server.stop()
  }
})
