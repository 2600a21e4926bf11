import { parse } from 'csv-parse/sync'
import { describe, expect, it } from 'vitest'
import { client, createFair, INES, OMAR, scanOf, written, ZOE } from '../support/fair'
import { fetchPdf } from '../support/pdf'
import { serverForFile } from '../support/running-server'

const { url } = await serverForFile()
const [FRIDAY, SATURDAY, SUNDAY] = ['2025-03-14', '2025-03-15', '2025-03-16']

/** A past fair. Zoë comes twice, Omar's group of three once, Inès never, and a fourth has cancelled. */
async function pastFair() {
  const fair = await createFair(url, {
    timezone: 'UTC',
    guests: [
      { ...ZOE, ticketType: 'Visitor' },
      { ...OMAR, ticketType: 'Group' },
      { ...INES, ticketType: 'Friday' },
      { code: 'GONE', name: 'Gone', ticketType: 'Visitor', status: 'cancelled' },
    ],
  })
  const call = async (method, path, body) => (await fair.admin(method, fair.path + path, body)).body
  await call('PATCH', '', { startsOn: FRIDAY, endsOn: SUNDAY, ticketDays: { friday: [FRIDAY] } })
  await call('PATCH', `/guests/${(await fair.guests())[1].id}`, { admits: 3 })
  const entrance = await fair.addGate({ name: 'Entrance', entry: 'after_exit' })
  const hall = await call('POST', '/areas', { name: 'Hall', capacity: 40 })
  const hallDoor = await fair.addGate({ name: 'Hall door', entry: 'after_exit', areaId: hall.id })
  const hours = { name: 'Keynote', areaId: hall.id, date: FRIDAY, from: '10:00', to: '11:00' }
  const talk = await call('POST', '/sessions', hours)
  const door = await fair.pair({ role: 'door' })
  const pass = (guest, gate, when, shown = 'admitted') => scanOf(guest.code, { gateId: gate.id, scannedAt: `${when}:00Z`, shown })
  await door.scan(
    pass(ZOE, entrance, `${FRIDAY}T09:10`),
    pass(ZOE, hallDoor, `${FRIDAY}T10:00`),
    pass(ZOE, hallDoor, `${SATURDAY}T23:30`),
    // Two of the three, of whom one steps out and comes back. It is still Saturday's night.
    ...['01:00', '01:01', '01:30'].map(time => pass(OMAR, entrance, `${SUNDAY}T${time}`)),
    pass(OMAR, entrance, `${SUNDAY}T01:10`, 'exited'),
  )
  const table = async name => parse(await call('GET', `/${name}.csv`), { bom: true, columns: true })
  return { ...fair, call, table, hall, talk, hours }
}

describe('the report', () => {
  it('counts each day, hour, ticket type, area and session, with groups as people too', async () => {
    const report = await (await pastFair()).call('GET', '/report')
    expect(report).toMatchObject({
      ...{ isFinal: true, guests: 4, expected: 3, checkedIn: 2, people: 3, noShows: 1 },
      days: [
        { date: FRIDAY, expected: 3, guests: 1, people: 1 },
        { date: SATURDAY, expected: 2, guests: 2, people: 3 },
        { date: SUNDAY, expected: 2, guests: 0, people: 0 },
      ],
      areas: [{ name: 'Hall', guests: 1, days: [{ guests: 1 }, { guests: 1 }, { guests: 0 }] }],
      sessions: [{ name: 'Keynote', capacity: 40, people: 1 }],
    })
    expect(report.ticketTypes.toSorted((a, b) => a.name.localeCompare(b.name))).toEqual([
      { name: 'Friday', guests: 1, expected: 1, checkedIn: 0, noShows: 1 },
      { name: 'Group', guests: 1, expected: 1, checkedIn: 1, noShows: 0 },
      { name: 'Visitor', guests: 2, expected: 1, checkedIn: 1, noShows: 0 },
    ])
    expect(report.days[1].hours.slice(-3)).toEqual([
      { from: '23:00', guests: 1 },
      { from: '00:00', guests: 0 },
      { from: '01:00', guests: 1 },
    ])
  })

  it("follows a change of the tickets' days, a session that moves, and a room that is removed", async () => {
    const { call, hall, talk, hours } = await pastFair()
    await call('GET', '/report')
    await call('PATCH', '', { ticketDays: {} })
    expect((await call('GET', '/report')).days.map(({ expected }) => expected)).toEqual([3, 3, 3])
    const annex = await call('POST', '/areas', { name: 'Annex' })
    await call('PUT', `/sessions/${talk.id}`, { ...hours, areaId: annex.id })
    await call('DELETE', `/areas/${hall.id}`)
    const { areas } = await call('GET', '/report')
    expect(areas.map(({ name, days }) => [name, ...days.map(({ guests }) => guests)])).toEqual([
      ['Hall', 0, 1, 0],
      ['Annex', 1, 0, 0],
    ])
  })

  it("gives each stand as many leads as its own list has, and no stand the others' figures", async () => {
    const fair = await createFair(url)
    const [quiet, busy] = [await fair.addStand('Quiet'), await fair.addStand('Busy')]
    const phone = await fair.pair({ role: 'exhibitor', exhibitorId: busy.id })
    const dropped = scanOf(OMAR.code)
    await phone.scan(scanOf(ZOE.code), scanOf(ZOE.code), dropped, scanOf('UNKNOWN'), scanOf('UNKNOWN'))
    const card = written({ contact: { name: 'From a card' } })
    const notes = [card, written({ leadId: card.id, text: 'Call' }), written({ deletes: [dropped.id] })]
    await phone.call('POST', '/notes', { notes })
    await client(url)('POST', `/stands/${busy.id}/contacts`, written({ name: 'Ada', email: 'ada@example.org' }))
    expect(await fair.leads(busy)).toHaveLength(4)
    expect((await fair.admin('GET', `${fair.path}/report`)).body).toMatchObject({
      leads: 4,
      stands: [
        { id: busy.id, leads: 4 },
        { id: quiet.id, leads: 0 },
      ],
    })
    expect((await phone.call('GET', `${fair.path}/report`)).status).toBe(403)
  })

  it('prints every figure and stand, over as many pages as they need', async () => {
    const fair = await pastFair()
    const names = Array.from({ length: 70 }, (_, index) => `Stand ${100 + index}`)
    for (const name of [...names, '東京商事']) await fair.addStand(name)
    const pdf = await fetchPdf(url, `${fair.path}/report.pdf?paper=letter`)
    const text = Array.from({ length: pdf.pages }, (_, page) => pdf.text(page)).join(' ')
    expect(pdf.size()).toEqual([216, 279])
    for (const part of ['Guests who came 2 of 3, 67%', 'No-shows 1 of 3, 33%', 'Keynote', 'Page 2 of', '東京商事', ...names])
      expect(text).toContain(part)
  })

  it("prints the fair's logo and colour", async () => {
    const fair = await createFair(url)
    await fair.admin('PATCH', fair.path, { color: '#006400' })
    const logo = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><rect width="8" height="8" fill="#f0f"/></svg>'
    await fair.admin('PUT', `${fair.path}/logo`, logo)
    await (await fair.pair({ role: 'door' })).scan(scanOf(ZOE.code))
    const { data } = await (await fetchPdf(url, `${fair.path}/report.pdf`)).pixels(0, 40)
    for (const rgba of ['006400ff', 'ff00ffff']) expect(Buffer.from(data).includes(rgba, 'hex'), rgba).toBe(true)
  })

  it('prints for an event with nothing in it', async () => {
    const fair = await createFair(url, { guests: [] })
    expect((await fetchPdf(url, `${fair.path}/report.pdf`)).text()).toContain('Guests who came 0 of 0, 0%')
  })
})

describe('the exports', () => {
  it('have the attendance of each day, area and session', async () => {
    const rows = await (await pastFair()).table('attendance')
    expect(rows.map(row => Object.values(row).join())).toEqual([
      'fair,,,,,,2,3,3,',
      `day,${FRIDAY},,,,,1,1,3,`,
      `day,${SATURDAY},,,,,2,3,2,`,
      `day,${SUNDAY},,,,,0,0,2,`,
      'area,,Hall,,,,1,1,,40',
      `area day,${FRIDAY},Hall,,,,1,1,,40`,
      `area day,${SATURDAY},Hall,,,,1,1,,40`,
      `area day,${SUNDAY},Hall,,,,0,0,,40`,
      `session,${FRIDAY},Hall,Keynote,10:00,11:00,1,1,,40`,
    ])
  })

  it('say where each guest and scan was, after the released columns', async () => {
    const { table } = await pastFair()
    const lastCells = row => Object.values(row).slice(-3)
    const [zoe, omar, ines] = await table('guests')
    expect([zoe, omar, ines].map(lastCells)).toEqual([
      [`${FRIDAY}; ${SATURDAY}`, 'Hall', 'Keynote'],
      [SATURDAY, '', ''],
      ['', '', ''],
    ])
    expect((await table('scans')).slice(0, 2).map(lastCells)).toEqual([
      ['', '', ''],
      ['Hall', 'Keynote', ''],
    ])
  })
})
