// Two events with the same guests and as many scans, on one server. In one, every measured scan takes a seat in a room.
import { setTimeout } from 'node:timers/promises'
import { test } from '../../tests/browser/support/test'
import { createFair, scanOf } from '../../tests/support/fair'
import { makeGuests } from '../desk/large-fair'
import { processorMs, quantile, round } from '../figures'
import { inHall, pairDoors, SETUPS, shuffled, timeVerdict } from './hall'

const GUESTS = Number(process.env.GUESTS ?? 100_000)
const AREAS = 50
const DOORS = 32
const ROUNDS = 15
const SCANS_PER_ROUND = Math.floor(GUESTS / 40)
const VERDICTS = 100
const HOUR_MS = 3_600_000

const startedAt = Date.now()
const at = hours => new Date(startedAt + hours * HOUR_MS).toISOString()
const [dateAt, timeAt] = [hours => at(hours).slice(0, 10), hours => at(hours).slice(11, 16)]
const median = values => quantile(values, 0.5)

/** Makes it noon on the third day. Every second room has six sessions a day. Gives the gates that the measured scans pass. */
async function setUp(fair, hasAreas) {
  const call = async (method, route, body) => (await fair.admin(method, fair.path + route, body)).body
  const { gates } = await call('PATCH', '', {
    timezone: 'UTC',
    startsOn: dateAt(-60),
    endsOn: dateAt(-12),
    dayStartsAt: timeAt(-12),
  })
  await call('PUT', `/gates/${gates[0].id}`, { name: 'Entrance', entry: 'after_exit' })
  const added = []
  for (let n = 0; n < AREAS; n++) {
    const area = hasAreas ? await call('POST', '/areas', { name: `Room ${n}`, capacity: GUESTS / 20 }) : undefined
    added.push(await fair.addGate({ name: `Gate ${n}`, entry: 'after_exit', areaId: area?.id }))
    const starts = area && n % 2 === 0 ? [-48, -24, 0].flatMap(day => [-4, -3, -2, -1, 2, 3].map(hour => day + hour)) : []
    for (const [index, start] of starts.entries()) {
      const hours = { date: dateAt(start), from: timeAt(start), to: timeAt(start + (index % 6 === 3 ? 3 : 1)) }
      await call('POST', '/sessions', { name: `Talk ${index}`, areaId: area.id, ...hours })
    }
  }
  return added
}

/** Each guest comes on both past days, and visits a room on one, or without areas leaves. Half of them have come today. */
async function playPast([door], guests, gates) {
  const visit = ({ code }, n, hours) =>
    scanOf(code, { gateId: gates[n % AREAS].id, scannedAt: at(hours), shown: gates[0].areaId ? 'admitted' : 'exited' })
  for (const [day, hours] of [-48, -24, 0].entries()) {
    const scans = guests
      .slice(0, day === 2 ? GUESTS / 2 : GUESTS)
      .flatMap((guest, n) => [
        scanOf(guest.code, { scannedAt: at(hours - 5), shown: 'admitted' }),
        ...(Math.floor(n / AREAS) % 2 === day % 2 ? [visit(guest, n, hours - 0.5)] : []),
      ])
    while (scans.length > 0) await door.scan(scans.splice(-500))
  }
}

/** Runs `work` on the event without areas and the one with them. */
function inTwoFairs(setup, work) {
  const guests = makeGuests(GUESTS)
  return inHall(setup, guests, DOORS, async ({ fair, doors, servers }) => {
    const other = await createFair(servers[0].url, { guests })
    const sides = [
      { fair, doors },
      { fair: other, doors: await pairDoors(servers, other, DOORS) },
    ]
    try {
      for (const side of sides) {
        side.gates = await setUp(side.fair, side.fair === other)
        side.waiting = shuffled(guests.slice(GUESTS / 2))
        await playPast(side.doors, guests, side.gates)
      }
      await work(sides, servers)
    } finally {
      for (const door of sides[1].doors) door.close()
    }
  })
}

function expectAdmitted({ outcome }) {
  if (outcome !== 'admitted') throw new Error(`A guest's outcome was ${outcome}.`)
}

async function measureRound({ doors, gates, waiting }, servers) {
  const queue = waiting.splice(0, SCANS_PER_ROUND)
  const used = () => servers.reduce((sum, server) => sum + processorMs(server), 0)
  const [start, usedBefore] = [performance.now(), used()]
  const working = doors.map(async door => {
    while (queue.length > 0) {
      const scan = scanOf(queue.pop().code, { gateId: gates[queue.length % AREAS].id })
      expectAdmitted((await door.scan([scan], true))[0])
    }
  })
  await Promise.all(working)
  return {
    'scans/s': (SCANS_PER_ROUND * 1000) / (performance.now() - start),
    "µs of Foyer's processor time a scan": ((used() - usedBefore) * 1000) / SCANS_PER_ROUND,
  }
}

/** Measures the two sides in turn, each first every other time, so that a change in the machine's speed hits both. */
async function compare(sides, times, measure) {
  const pairs = []
  for (let turn = 0; turn <= times; turn++) {
    const pair = []
    for (const index of turn % 2 ? [0, 1] : [1, 0]) pair[index] = await measure(sides[index])
    // The first turn warms up.
    if (turn > 0) pairs.push(pair)
  }
  const rows = Object.keys(pairs[0][0]).map(name => {
    const [without, within] = [0, 1].map(index => round(median(pairs.map(pair => pair[index][name])), 1))
    const ratio = round(median(pairs.map(([plain, rooms]) => rooms[name] / plain[name])), 2)
    return [name, { 'without areas': without, 'with areas': within, ratio }]
  })
  console.table(Object.fromEntries(rows))
}

for (const setup of SETUPS.slice(0, 2)) {
  test(`${AREAS} areas, the server's rate: ${setup.name}`, () =>
    inTwoFairs(setup, (sides, servers) => compare(sides, ROUNDS, side => measureRound(side, servers))))
}

test(`${AREAS} areas, a phone's verdict`, ({ newPhone }) =>
  inTwoFairs(SETUPS[0], async (sides, [{ url }]) => {
    for (const side of sides) {
      side.phone = await newPhone({ url, secondDecoder: false })
      await side.phone.pair(await side.fair.invite({ role: 'door', gateId: side.gates[0].id }))
      await side.phone.find('offline-ready').waitFor({ timeout: 900_000 })
    }
    for (const mode of ['up', 'down']) {
      for (const { phone } of sides) phone.network.mode = mode
      await compare(sides, VERDICTS, async ({ phone, waiting }) => {
        await setTimeout(100 + Math.random() * 50)
        const verdict = await timeVerdict(phone, waiting.pop().code)
        expectAdmitted(verdict)
        return { [`ms to the verdict, ${mode === 'up' ? 'online' : 'offline'}`]: verdict.ms }
      })
    }
  }))
