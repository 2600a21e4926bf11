import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { holds } from '../properties/holds'
import { between, list, one, reordered } from '../properties/inputs'
import { newPlace, succeeds } from '../support/command'
import { createFair, fairAt, INES, numbered, OMAR, scanOf, ZOE } from '../support/fair'
import { everythingStored, folderForTest, serverForFile, serverForTest } from '../support/running-server'

const server = await serverForFile()
const { url } = server
const MINUTE = 60_000
const DAY = 1440 * MINUTE
const ago = ms => new Date(Date.now() - ms).toISOString()
const dateAgo = ms => ago(ms).slice(0, 10)
// The day turns twelve hours from now, so that no test runs into it.
const TURN = ago(720 * MINUTE).slice(11, 16)
const TODAY = dateAgo(720 * MINUTE)
const YESTERDAY = dateAgo(720 * MINUTE + DAY)

async function setUp({ guests, dates = true } = {}) {
  const fair = await createFair(url, { guests, timezone: 'UTC' })
  const patch = body => fair.admin('PATCH', fair.path, body)
  const [entrance] = (await patch(dates ? { startsOn: dateAgo(3 * DAY), endsOn: dateAgo(-2 * DAY), dayStartsAt: TURN } : {})).body
    .gates
  await fair.admin('PUT', `${fair.path}/gates/${entrance.id}`, { name: 'Entrance', entry: 'after_exit' })
  const door = await fair.pair({ role: 'door' })
  const scan = async (gate, code, more) =>
    (await door.call('POST', '/scans', { scans: [scanOf(code, { gateId: gate.id, ...more })], details: true })).body.results[0]
  return {
    ...fair,
    patch,
    entrance,
    door,
    scan,
    report: (gate, code, msAgo, shown = 'admitted', more) => scan(gate, code, { scannedAt: ago(msAgo), shown, ...more }),
    async addRoom(capacity, rules) {
      const { body } = await fair.admin('POST', `${fair.path}/areas`, { name: 'Lounge', capacity })
      return fair.addGate({ name: 'Lounge door', entry: 'after_exit', areaId: body.id, ...rules })
    },
    addSession: (room, startsIn, more) =>
      fair.admin('POST', `${fair.path}/sessions`, {
        name: `Talk ${startsIn}`,
        areaId: room.areaId,
        date: dateAgo(-startsIn * MINUTE),
        from: ago(-startsIn * MINUTE).slice(11, 16),
        to: ago(-(startsIn + 60) * MINUTE).slice(11, 16),
        ...more,
      }),
    inside: async () => (await fair.admin('GET', `${fair.path}/areas`)).body.items.map(({ inside }) => inside),
    flagged: async () => (await fair.scans()).filter(({ conflict }) => conflict).map(({ code }) => code),
    sync: async (query = 'version=2') => (await door.call('GET', `${fair.path}/sync?${query}`)).body,
  }
}

describe('days', () => {
  it("lets yesterday's guest in again, and counts them as gone until then", async () => {
    const fair = await setUp()
    await fair.report(fair.entrance, ZOE.code, DAY)
    expect((await fair.guests())[0]).toMatchObject({ inside: false, checkedInAt: expect.any(String) })
    expect((await fair.admin('GET', `${fair.path}/guests?presence=inside`)).body.items).toEqual([])
    expect(await fair.scan(fair.entrance, ZOE.code)).toMatchObject({ outcome: 'admitted', conflict: false })
    expect(await fair.scan(fair.entrance, ZOE.code)).toMatchObject({ outcome: 'already_in' })
  })

  it('refuses a ticket on a day that its type is not for', async () => {
    const fair = await setUp({
      guests: [
        { ...ZOE, type: 'Day one' },
        { ...OMAR, type: 'Day two' },
        { ...INES, type: 'Any' },
      ],
    })
    await fair.patch({ ticketDays: { 'day ONE': [YESTERDAY], 'Day two': [TODAY] } })
    expect(await fair.scan(fair.entrance, ZOE.code)).toMatchObject({ outcome: 'outside_hours', cause: 'wrong_day' })
    for (const { code } of [OMAR, INES]) expect((await fair.scan(fair.entrance, code)).outcome).toBe('admitted')
  })

  it.each([
    [{ startsOn: '2027-03-17', endsOn: '2027-03-15' }, 'dates_in_wrong_order'],
    [{ endsOn: '2027-03-15' }, 'end_without_start'],
    [{ startsOn: '2027-02-30' }, 'no_such_date'],
    [{ ticketDays: { Friday: ['2027-03-19'] } }, 'ticket_days_without_dates'],
    [{ startsOn: '2027-03-15', endsOn: '2027-03-17', ticketDays: { Friday: ['2027-03-19'] } }, 'ticket_day_outside_fair'],
  ])('refuses %j', async (dates, cause) => {
    const { admin } = await createFair(url, { guests: [] })
    const { status, body } = await admin('POST', '/events', { name: 'Fair', timezone: 'UTC', ...dates })
    expect([status, body.error.params.cause]).toEqual([422, cause])
  })

  it('counts the rooms anew when the event gets dates', async () => {
    const fair = await setUp({ dates: false })
    const room = await fair.addRoom(1)
    await fair.report(room, ZOE.code, DAY)
    await fair.report(room, OMAR.code, MINUTE)
    expect([await fair.inside(), await fair.flagged()]).toEqual([[2], [OMAR.code]])
    await fair.patch({ startsOn: YESTERDAY, endsOn: TODAY, dayStartsAt: TURN })
    expect([await fair.inside(), await fair.flagged()]).toEqual([[1], []])
  })

  it("no longer flags a second day's entry once the event gets dates", async () => {
    const fair = await setUp({ dates: false })
    for (const msAgo of [DAY, MINUTE]) await fair.report(fair.entrance, ZOE.code, msAgo)
    expect(await fair.flagged()).toEqual([ZOE.code])
    await fair.patch({ startsOn: YESTERDAY, endsOn: TODAY, dayStartsAt: TURN })
    expect(await fair.flagged()).toEqual([])
  })

  it.each([{}, { startsOn: '2025-11-06', endsOn: '2025-11-08' }])('takes a night for one day, with %j', async dates => {
    const fair = await setUp({ dates: false })
    await fair.patch({ ...dates, timezone: 'Europe/Berlin' })
    const club = await fair.addGate({ name: 'Club', entry: 'daily', hours: [{ from: '20:00', to: '05:00' }] })
    const results = []
    for (const time of ['06T23:30', '07T00:30', '07T04:30', '07T20:00'])
      results.push(await fair.scan(club, ZOE.code, { scannedAt: `2025-11-${time}:00+01:00`, shown: 'admitted' }))
    expect(results.map(({ conflict }) => conflict)).toEqual([false, true, true, false])
  })
})

describe('a change after the scans', () => {
  it("to a gate's rule or a ticket's size flags no earlier entry", async () => {
    const fair = await setUp()
    const guest = `${fair.path}/guests/${(await fair.guests())[0].id}`
    await fair.admin('PATCH', guest, { admits: 2 })
    for (const direction of ['in', 'in', 'out', 'in']) await fair.scan(fair.entrance, ZOE.code, { direction })
    await fair.admin('PATCH', guest, { admits: 1 })
    await fair.admin('PUT', `${fair.path}/gates/${fair.entrance.id}`, { name: 'Entrance', entry: 'once' })
    for (const _ of [1, 2]) await fair.scan(fair.entrance, ZOE.code, { direction: 'out' })
    expect((await fair.scan(fair.entrance, ZOE.code)).outcome).toBe('already_in')
    expect(await fair.flagged()).toEqual([])
  })

  it("to a room's seats still lets a late exit explain an earlier excess", async () => {
    const fair = await setUp()
    const room = await fair.addRoom(1)
    await fair.report(room, ZOE.code, 9 * MINUTE)
    await fair.report(room, OMAR.code, 5 * MINUTE)
    await fair.admin('PUT', `${fair.path}/areas/${room.areaId}`, { name: 'Lounge', capacity: 10 })
    expect(await fair.flagged()).toEqual([OMAR.code])
    await fair.report(room, ZOE.code, 7 * MINUTE, 'exited')
    expect(await fair.flagged()).toEqual([])
  })
})

describe('areas', () => {
  it('count by themselves, and are left with the grounds', async () => {
    const fair = await setUp()
    const room = await fair.addRoom()
    const outcome = async (gate, direction) => (await fair.scan(gate, ZOE.code, { direction })).outcome
    expect([await outcome(fair.entrance), await outcome(room), await outcome(room)]).toEqual([
      'admitted',
      'admitted',
      'already_in',
    ])
    expect([await outcome(room, 'out'), await outcome(fair.entrance), await outcome(room)]).toEqual([
      'exited',
      'already_in',
      'admitted',
    ])
    expect(await fair.inside()).toEqual([1])
    await outcome(fair.entrance, 'out')
    expect([await fair.inside(), await fair.flagged()]).toEqual([[0], []])
  })

  it('give three seats to three of eight who ask at once', async () => {
    const fair = await setUp({ guests: numbered(8) })
    const room = await fair.addRoom(3)
    const results = await Promise.all(numbered(8).map(({ code }) => fair.scan(room, code)))
    const refused = results.filter(({ outcome }) => outcome !== 'admitted')
    expect(refused).toEqual(
      Array(5).fill(expect.objectContaining({ outcome: 'wrong_gate', cause: 'full', seats: { taken: 3, capacity: 3 } })),
    )
    expect((await fair.sync()).seats.taken).toEqual({ [room.areaId]: 3 })
  })

  it('let someone who has a seat back into a full room that admits always', async () => {
    const fair = await setUp()
    const room = await fair.addRoom(1, { entry: 'always' })
    for (const _ of [1, 2]) expect(await fair.scan(room, ZOE.code)).toMatchObject({ outcome: 'admitted', seats: { taken: 1 } })
    expect((await fair.scan(room, OMAR.code)).cause).toBe('full')
  })

  it('flag the excess in scan order, until a late exit or an undo explains it', async () => {
    const fair = await setUp()
    const room = await fair.addRoom(1)
    await fair.report(room, OMAR.code, 5 * MINUTE)
    await fair.report(room, ZOE.code, 9 * MINUTE)
    expect(await fair.flagged()).toEqual([OMAR.code])
    const exit = await fair.report(fair.entrance, ZOE.code, 7 * MINUTE, 'exited')
    expect([await fair.inside(), await fair.flagged()]).toEqual([[1], []])
    await fair.scan(fair.entrance, ZOE.code, { undoes: exit.id })
    expect([await fair.inside(), await fair.flagged()]).toEqual([[2], [OMAR.code]])
  })

  it("answer an offline door's admission by the seats of its time", async () => {
    const fair = await setUp()
    const room = await fair.addRoom(1)
    await fair.scan(room, INES.code)
    const visit = [
      [9, 'admitted'],
      [5, 'exited'],
    ].map(([minutes, shown]) => scanOf(ZOE.code, { gateId: room.id, scannedAt: ago(minutes * MINUTE), shown }))
    expect(await fair.door.scan(...visit)).toMatchObject([{ outcome: 'admitted', conflict: false }, { outcome: 'exited' }])
    await fair.scan(room, INES.code, { direction: 'out' })
    expect(await fair.report(room, OMAR.code, 7 * MINUTE)).toMatchObject({ outcome: 'wrong_gate', cause: 'full', conflict: true })
  })

  it('flag a guest who is admitted anyway to a full room, until that is undone', async () => {
    const fair = await setUp()
    const room = await fair.addRoom(1)
    await fair.report(room, ZOE.code, MINUTE)
    const { id } = await fair.report(room, OMAR.code, 0, 'admitted', { override: 'The speaker' })
    expect([await fair.inside(), await fair.flagged()]).toEqual([[2], [OMAR.code]])
    await fair.scan(room, OMAR.code, { undoes: id })
    expect([await fair.inside(), await fair.flagged()]).toEqual([[1], []])
  })

  it('keep their scans when they are removed, and take those of an offline door', async () => {
    const fair = await setUp()
    const room = await fair.addRoom()
    await fair.scan(room, ZOE.code)
    expect((await fair.admin('DELETE', `${fair.path}/areas/${room.areaId}`)).status).toBe(204)
    await fair.report(room, OMAR.code, MINUTE)
    expect((await fair.scans()).map(({ areaName }) => areaName)).toEqual(['Lounge', 'Lounge'])
    expect((await fair.admin('GET', fair.path)).body).toMatchObject({ areas: [], gates: [{ name: 'Entrance' }] })
  })
})

holds(
  'reports leave the same conflicts and head counts in whatever order and batches they arrive',
  {
    orders: reordered(
      list(
        fc.record({
          guest: between(0, 3),
          gate: between(0, 2),
          shown: one('admitted', 'admitted', 'exited'),
          days: one(0, 0, 0, 1),
          isUndone: one(false, false, false, true),
        }),
        8,
        24,
      ).map(reports =>
        reports.flatMap((report, n) => [{ ...report, n }, ...(report.isUndone ? [{ ...report, n, isUndo: true }] : [])]),
      ),
    ),
    batchSize: between(1, 5),
  },
  async ({ orders, batchSize }) => {
    const play = async (reports, size) => {
      const fair = await setUp({ guests: numbered(4) })
      const gates = [fair.entrance, await fair.addRoom(1), await fair.addRoom(2, { entry: 'daily' })]
      await fair.admin('PATCH', `${fair.path}/guests/${(await fair.guests())[0].id}`, { admits: 2 })
      const ids = Array.from({ length: 24 }, () => randomUUID())
      const scans = reports.map(({ guest, gate, shown, days, n, isUndo }) =>
        scanOf(`T${guest}`, {
          gateId: gates[gate].id,
          scannedAt: ago(days * DAY + (30 - n) * MINUTE),
          ...(isUndo ? { undoes: ids[n] } : { id: ids[n], shown }),
        }),
      )
      while (scans.length > 0) await fair.door.scan(...scans.splice(0, size))
      const flagged = (await fair.scans())
        .filter(({ conflict }) => conflict)
        .map(({ id, cause }) => `${ids.indexOf(id)} ${cause}`)
      return [flagged.sort(), await fair.inside(), (await fair.guests()).map(({ inside }) => inside)]
    }
    expect(await play(orders[1], batchSize)).toEqual(await play(orders[0], Infinity))
  },
  { runs: 8 },
)

describe('extra fields', () => {
  const guests = [
    { ...ZOE, Workshops: 'Soldering; WELDING', Shirt: 'M', Passport: 'X123456' },
    { ...OMAR, Workshops: 'Arc welding', Shirt: '', Passport: 'X654321' },
  ]

  it('decide who is booked, and reach a door only as far as the organiser chose', async () => {
    const fair = await setUp({ guests })
    const { roster } = await fair.sync()
    const room = await fair.addRoom(null, { requires: { field: 'workshops', values: ['Welding'] } })
    await fair.patch({ doorFields: ['Shirt'] })
    expect(await fair.scan(room, ZOE.code)).toMatchObject({
      outcome: 'admitted',
      guest: { answers: [{ field: 'Shirt', value: 'M' }] },
    })
    expect(await fair.scan(room, OMAR.code)).toMatchObject({ outcome: 'wrong_gate', cause: 'not_booked' })

    const reply = await fair.sync(`version=2&cursor=${roster.cursor}`)
    expect(Object.fromEntries(reply.roster.guests.map(({ name, meets }) => [name, meets]))).toEqual({ [ZOE.name]: [room.id] })
    expect(reply.roster.guests).toHaveLength(2)
    expect(JSON.stringify([reply, await fair.sync('')])).not.toMatch(/X123456|Soldering|Arc welding/)
  })

  it('leave the doors and the server with an erased guest, whose seat stays counted', async () => {
    const fair = await setUp({ guests: [{ ...ZOE, Diet: 'Only quinces' }] })
    const room = await fair.addRoom(5)
    await fair.patch({ doorFields: ['Diet'] })
    const { guest } = await fair.scan(room, ZOE.code)
    expect(guest.answers).toEqual([{ field: 'Diet', value: 'Only quinces' }])
    await fair.admin('DELETE', `${fair.path}/guests/${guest.id}`)
    expect((await fair.sync()).roster).toMatchObject({ guests: [], deleted: [guest.id] })
    expect(await everythingStored(server)).not.toContain('quinces')
    expect(await fair.inside()).toEqual([1])
  })

  it('cannot be required if no guest has them', async () => {
    const fair = await setUp({ guests })
    const { status, body } = await fair.admin('POST', `${fair.path}/gates`, {
      name: 'Dinner',
      requires: { field: 'Diner', values: ['yes'] },
    })
    expect([status, body.error.message]).toEqual([422, expect.stringMatching(/No guest has the field “Diner”.*Workshops/)])
  })
})

describe('a programme', () => {
  it("moves a room's door on by the clock, unless the door names a session", async () => {
    const fair = await setUp()
    const room = await fair.addRoom(1, { entry: 'once' })
    const [ending, next] = [(await fair.addSession(room, -50)).body, (await fair.addSession(room, 11, { capacity: 2 })).body]
    expect(await fair.scan(room, ZOE.code, { sessionId: ending.id })).toMatchObject({ seats: { taken: 1, capacity: 1 } })
    expect((await fair.scan(room, OMAR.code, { sessionId: ending.id })).cause).toBe('full')
    expect(await fair.scan(room, ZOE.code)).toMatchObject({ outcome: 'admitted', seats: { taken: 1, capacity: 2 } })
    expect((await fair.scans()).map(({ areaId }) => areaId)).toEqual([ending.id, ending.id, next.id])
  })

  it('has no two talks in one room at once', async () => {
    const fair = await setUp()
    const room = await fair.addRoom()
    await fair.addSession(room, 0)
    expect((await fair.addSession(room, 30)).body.error.message).toMatch(/“Talk 30” and “Talk 0” would be in one room at once/)
    expect((await fair.addSession(await fair.addRoom(), 30)).status).toBe(201)
  })
})

it('a ticket for three admits one a scan, and an undo takes back one', async () => {
  const fair = await setUp()
  const [{ id }] = await fair.guests()
  await fair.admin('PATCH', `${fair.path}/guests/${id}`, { admits: 3 })
  const results = []
  for (const _ of [1, 2, 3, 4]) results.push(await fair.scan(fair.entrance, ZOE.code))
  expect(results.map(({ outcome, group }) => `${outcome} ${group.count}`)).toEqual([
    'admitted 1',
    'admitted 2',
    'admitted 3',
    'already_in 3',
  ])
  await fair.scan(fair.entrance, ZOE.code, { undoes: results[2].id })
  expect(await fair.scan(fair.entrance, ZOE.code)).toMatchObject({ outcome: 'admitted', group: { count: 3, admits: 3 } })
  expect(await fair.flagged()).toEqual([])
})

it('a backup carries dates, rooms, sessions, groups and head counts', async () => {
  const fair = await setUp()
  const room = await fair.addRoom(1, { entry: 'once' })
  await fair.addSession(room, -10, { capacity: 2 })
  await fair.admin('PATCH', `${fair.path}/guests/${(await fair.guests())[0].id}`, { admits: 3 })
  for (const minutes of [3, 2, 1]) await fair.report(room, ZOE.code, minutes * MINUTE)
  const [file, place] = [join(folderForTest(), 'fair.backup'), await newPlace()]
  await succeeds(server, 'backup', file)
  await succeeds(place, 'restore', file)

  const restored = fairAt((await serverForTest({ data: place.data })).url, fair.id)
  for (const route of ['', '/areas', '/sessions', '/guests', '/scans'])
    expect((await restored.admin('GET', fair.path + route)).body, route).toEqual(
      (await fair.admin('GET', fair.path + route)).body,
    )
  const door = await restored.pair({ role: 'door', gateId: room.id })
  expect(await door.scan(scanOf(OMAR.code))).toMatchObject([{ cause: 'full' }])
  expect((await restored.scans()).map(({ conflict }) => conflict)).toEqual([false, false, true, false])
})
