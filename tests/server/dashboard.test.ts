import { randomUUID } from 'node:crypto'
import { setTimeout } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
import { throttle } from '#server/platform/scheduling/throttle'
import { adviseOnCollecting, isDoorPhone } from '../../components/dashboard/collecting'
import { createFair, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { queryDatabase, serverForFile } from '../support/running-server'

const server = await serverForFile()

async function watchFair(options) {
  const fair = await createFair(server.url, options)
  const dashboard = async (after = '') => (await fair.admin('GET', `${fair.path}/dashboard?after=${after}`)).body
  return { fair, dashboard, door: await fair.pair({ role: 'door' }, 'Dana') }
}

const admittedAt = (guest, scannedAt, more) => scanOf(guest.code, { scannedAt, shown: 'admitted', ...more })

it('counts one head for a guest who enters through two gates, and says where the ticket was spent', async () => {
  const { fair, door, dashboard } = await watchFair()
  const north = await fair.addGate({ name: 'North' })
  await door.scan(admittedAt(ZOE, '2025-03-15T09:20:00Z'))
  await dashboard()
  await door.scan(admittedAt(ZOE, '2025-03-15T08:12:00Z', { gateId: north.id }))
  expect(await dashboard()).toMatchObject({
    checkedIn: 1,
    inside: 1,
    arrivals: [{ date: '2025-03-15', time: '09:00', gateId: north.id, count: 1 }],
    conflicts: [{ place: 'Main entrance', first: { scannedAt: '2025-03-15T08:12:00.000Z', place: 'North' } }],
  })
})

it('says 7 wherever it counts, after 7 of 14 are scanned', async () => {
  const guests = Array.from({ length: 14 }, (_, index) => ({ code: `T-${index}`, name: `Guest ${index}`, ticketType: 'Visitor' }))
  const { fair, door, dashboard } = await watchFair({ guests })
  await door.scan(...guests.slice(0, 7).map(({ code }) => scanOf(code)), scanOf('T-0'), scanOf('JUNK'))
  const { arrivals, ...figures } = await dashboard()
  expect(figures).toMatchObject({ guests: 14, checkedIn: 7, inside: 7, ticketTypes: [{ name: 'Visitor', guests: 14 }] })
  expect(arrivals.reduce((sum, { count }) => sum + count, 0)).toBe(7)
  expect((await fair.attendance()).checkedIn).toBe(7)
  expect((await fair.admin('GET', `${fair.path}/guests?presence=checked_in`)).body.items).toHaveLength(7)
})

it('follows an exit and an undo', async () => {
  const { door, dashboard } = await watchFair()
  const slip = scanOf(OMAR.code)
  await door.scan(scanOf(ZOE.code), slip)
  expect(await dashboard()).toMatchObject({ checkedIn: 2, inside: 2 })
  await door.scan(scanOf(ZOE.code, { direction: 'out' }), scanOf(OMAR.code, { undoes: slip.id }))
  expect(await dashboard()).toMatchObject({
    checkedIn: 1,
    inside: 0,
    arrivals: [{ count: 1 }],
    scans: [{ undoes: slip.id }, { outcome: 'exited' }, { id: slip.id, undone: true }, { undone: false }],
  })
})

it("counts an arrival on each of the venue's days, also after its time zone is corrected", async () => {
  const { fair, door, dashboard } = await watchFair()
  const { id: gateId } = await fair.addGate({ name: 'Hall', entry: 'daily' })
  await door.scan(admittedAt(ZOE, '2025-03-15T22:50:00Z', { gateId }), admittedAt(ZOE, '2025-03-15T23:10:00Z', { gateId }))
  expect(await dashboard()).toMatchObject({
    checkedIn: 1,
    arrivals: [
      { date: '2025-03-15', time: '23:45' },
      { date: '2025-03-16', time: '00:00' },
    ],
  })
  await fair.admin('PATCH', fair.path, { timezone: 'Asia/Kathmandu' })
  expect((await dashboard()).arrivals).toEqual([{ date: '2025-03-16', time: '04:30', gateId, count: 1 }])
})

it('flags a cancelled guest whom an offline door admitted, until it is reviewed', async () => {
  const { fair, door, dashboard } = await watchFair()
  const [zoe] = await fair.guests()
  await fair.admin('PATCH', `${fair.path}/guests/${zoe.id}`, { status: 'cancelled' })
  const [offline, waved] = [
    scanOf(ZOE.code, { shown: 'admitted' }),
    scanOf('PAPER', { shown: 'admitted', override: 'Has a receipt' }),
  ]
  await door.scan(offline, waved)
  expect(await dashboard()).toMatchObject({
    checkedIn: 1,
    toReview: 2,
    conflicts: [
      { outcome: 'unknown_code', override: 'Has a receipt' },
      { outcome: 'cancelled', shown: 'admitted', guestName: ZOE.name },
    ],
  })

  const review = body => fair.admin('POST', `${fair.path}/conflicts/reviews`, body)
  expect((await review({ scanIds: [waved.id, randomUUID()] })).status).toBe(422)
  await review({ scanIds: [offline.id] })
  expect(await dashboard()).toMatchObject({ toReview: 1, reviewed: 1, conflicts: [{ id: waved.id }] })
  expect((await fair.admin('GET', `${fair.path}/conflicts?reviewed=true`)).body.items).toMatchObject([
    { id: offline.id, conflict: true },
  ])
  await review({ scanIds: [offline.id], reviewed: false })
  expect((await dashboard()).toReview).toBe(2)
})

it('counts the stands that are invited and paired, without revoked phones and deleted stands', async () => {
  const { fair, dashboard } = await watchFair()
  const stands = []
  for (const name of ['Paired', 'Revoked', 'Deleted', 'New']) stands.push(await fair.addStand(name))
  const phones = []
  for (const index of [0, 0, 1, 2]) phones.push(await fair.pair({ role: 'exhibitor', exhibitorId: stands[index].id }))
  await fair.admin('DELETE', `/devices/${phones[2].id}`)
  await fair.admin('DELETE', `${fair.path}/exhibitors/${stands[2].id}`)
  expect((await dashboard()).stands).toEqual({ all: 3, invited: 2, paired: 1 })
})

describe('waiting for news', () => {
  it("is ended by the event's own scan, and not by another's", async () => {
    const [{ door, dashboard }, other] = [await watchFair(), await watchFair()]
    const { tag } = await dashboard()
    const watchers = [dashboard(tag), dashboard(tag)]
    await other.door.scan(scanOf(INES.code))
    expect(await Promise.race([...watchers, setTimeout(500, 'held')])).toBe('held')
    await door.scan(scanOf(ZOE.code))
    expect(await Promise.all(watchers)).toMatchObject([{ checkedIn: 1 }, { checkedIn: 1 }])
  })

  it('gives nothing to a token that was revoked meanwhile', async () => {
    const { fair, door } = await watchFair()
    const desk = await fair.pair({ role: 'organiser' })
    const { tag } = (await desk.call('GET', `${fair.path}/dashboard`)).body
    const waiting = desk.call('GET', `${fair.path}/dashboard?after=${tag}`)
    await setTimeout(400)
    await fair.admin('DELETE', `/devices/${desk.id}`)
    await door.scan(scanOf(ZOE.code))
    expect((await waiting).status).toBe(401)
  })

  it('shares one run among callers, never one that began before the call, and outlives a failure', async () => {
    let runs = 0
    const load = throttle(async () => {
      const run = ++runs
      await setTimeout(10)
      if (run === 3) throw new Error('Broken')
      return run
    }, 0)
    const early = [load(), load()]
    await setTimeout(1)
    expect(await Promise.all([...early, load(), load()])).toEqual([1, 1, 2, 2])
    await expect(load()).rejects.toThrow('Broken')
    expect(await load()).toBe(4)
  })
})

it('calls it safe to collect the phones only while each is in touch and has sent all', async () => {
  const { fair, door, dashboard } = await watchFair()
  await fair.pair({ role: 'guest' })
  const advice = async (isLive = true) => adviseOnCollecting((await dashboard()).devices.filter(isDoorPhone), isLive).answer
  const report = unsent => door.call('GET', `${fair.path}/sync?unsent=${unsent}`)
  await report(3)
  expect((await dashboard()).devices.filter(({ role }) => role !== 'organiser')).toMatchObject([
    { name: 'Dana', unsent: 3, silent: false },
  ])
  expect(await advice()).toBe('wait')
  await report(0)
  expect([await advice(), await advice(false)]).toEqual(['safe', 'unknown'])
  await queryDatabase(server, 'update devices set lastSeenAt = lastSeenAt - 21000 where id = ?', door.id)
  expect(await advice()).toBe('unknown')
  await report(0)
  expect(await advice()).toBe('safe')
})

it("counts today's guests and the people inside, and nobody once the day has turned without a scan", async () => {
  const { fair, door, dashboard } = await watchFair({ timezone: 'UTC' })
  const inHours = hours => new Date(Date.now() + hours * 3_600_000).toISOString()
  const turnIn = hours => fair.admin('PATCH', fair.path, { dayStartsAt: inHours(hours).slice(11, 16) })
  await fair.admin('PATCH', fair.path, { startsOn: inHours(-48).slice(0, 10), endsOn: inHours(48).slice(0, 10) })
  await turnIn(12)
  await fair.admin('PATCH', `${fair.path}/guests/${(await fair.guests())[1].id}`, { admits: 3 })
  const { body: lounge } = await fair.admin('POST', `${fair.path}/areas`, { name: 'Lounge', capacity: 40 })
  const { id: gateId } = await fair.addGate({ name: 'Lounge door', areaId: lounge.id })
  const earlier = inHours(-2)
  await door.scan(admittedAt(ZOE, inHours(-24)), admittedAt(OMAR, earlier), admittedAt(OMAR, earlier))
  await door.scan(admittedAt(OMAR, earlier, { gateId }))
  expect(await fair.attendance()).toMatchObject({ checkedIn: 2, inside: 2 })
  expect(await dashboard()).toMatchObject({
    inside: 2,
    today: { guests: 1, people: 2, expected: 3 },
    areas: [{ name: 'Lounge', inside: 1, capacity: 40 }],
  })
  await turnIn(-1)
  expect(await dashboard()).toMatchObject({ checkedIn: 2, inside: 0, today: { guests: 0 }, areas: [{ inside: 0 }] })
})
