import { randomUUID } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { createFair, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { queryDatabase, serverForFile } from '../support/running-server'

const server = await serverForFile()
const minutesAgo = minutes => new Date(Date.now() - minutes * 60_000).toISOString()
const report = (guest, shown, minutes, more) => scanOf(guest.code, { shown, scannedAt: minutesAgo(minutes), ...more })
const outcomes = results => results.map(({ outcome }) => outcome)
const crowd = size => Array.from({ length: size }, (_, index) => ({ code: `TICKET-${index + 1}`, name: `Guest ${index + 1}` }))

async function twoDoors(options) {
  const fair = await createFair(server.url, options)
  return { fair, door: await fair.pair({ role: 'door' }), other: await fair.pair({ role: 'door' }) }
}

describe('a question', () => {
  it("refuses a ticket's second showing, with when and where the first was", async () => {
    const { fair, door } = await twoDoors()
    const first = scanOf(ZOE.code, { scannedAt: minutesAgo(5), gateId: (await fair.addGate({ name: 'North' })).id })
    expect(await door.scan(first)).toEqual([{ id: first.id, outcome: 'admitted', conflict: false }])
    const { body } = await door.call('POST', '/scans', { scans: [scanOf(ZOE.code.toLowerCase())], details: true })
    expect(body.results).toMatchObject([
      {
        outcome: 'already_in',
        conflict: false,
        guest: { name: ZOE.name },
        first: { at: Date.parse(first.scannedAt), gateId: first.gateId },
      },
    ])
    expect(await fair.attendance()).toEqual({ guests: 3, checkedIn: 1, inside: 1, conflicts: 0 })
  })

  it('logs refusals, and answers the good code after them', async () => {
    const { fair, door } = await twoDoors({ guests: [ZOE, { ...OMAR, status: 'cancelled' }, { ...INES, status: 'on_hold' }] })
    const expected = ['unknown_code', 'cancelled', 'on_hold', 'admitted']
    expect(outcomes(await door.scan(...['NOBODY', OMAR.code, INES.code, ZOE.code].map(code => scanOf(code))))).toEqual(expected)
    expect(outcomes(await fair.scans())).toEqual(expected)
  })

  it('stores a resent id once, and never counts it against itself', async () => {
    const { fair, door } = await twoDoors()
    const scan = scanOf(ZOE.code)
    expect(outcomes([...(await door.scan(scan, scan)), ...(await door.scan({ ...scan, id: scan.id.toUpperCase() }))])).toEqual([
      'admitted',
      'admitted',
      'admitted',
    ])
    expect(await fair.scans()).toMatchObject([{ id: scan.id, deviceId: door.id }])
  })

  it('admits at exactly one of two doors that race with a ticket', async () => {
    const guests = crowd(10)
    const { door, other } = await twoDoors({ guests })
    await Promise.all(
      guests.map(async ({ code }) => {
        const results = await Promise.all([door.scan(scanOf(code)), other.scan(scanOf(code))])
        expect(outcomes(results.flat()).sort()).toEqual(['admitted', 'already_in'])
      }),
    )
  })

  it("is answered from all that is stored, however slow the phone's clock", async () => {
    const { door, other } = await twoDoors()
    await door.scan(scanOf(ZOE.code))
    expect(outcomes(await other.scan(scanOf(ZOE.code, { scannedAt: minutesAgo(600) })))).toEqual(['already_in'])
  })

  it('has a time from the future capped at its arrival', async () => {
    const { fair, door } = await twoDoors()
    await door.scan(scanOf(ZOE.code, { scannedAt: '2999-01-01T00:00:00Z' }))
    const [{ scannedAt, receivedAt }] = await fair.scans()
    expect(scannedAt).toBe(receivedAt)
  })

  it('admits the 499th of 500 guests, and counts 7 scanned as 7', async () => {
    const guests = crowd(500)
    const { fair, door } = await twoDoors({ guests })
    expect(outcomes(await door.scan(...guests.slice(492, 499).map(({ code }) => scanOf(code))))).toEqual(
      Array(7).fill('admitted'),
    )
    const { roster } = (await door.call('GET', `${fair.path}/sync`)).body
    expect([
      (await fair.attendance()).checkedIn,
      (await fair.scans()).length,
      roster.guests.flatMap(({ passages }) => passages).length,
    ]).toEqual([7, 7, 7])
  })

  it('admits a badge whose name was corrected, and not a revoked one that an import lists again', async () => {
    const { fair, door } = await twoDoors()
    await queryDatabase(server, 'update codes set revokedAt = 1 where eventId = ? and code = ?', fair.id, OMAR.code)
    await fair.importGuests([{ ...ZOE, name: 'Zoë Lindgren-Ek' }, OMAR])
    expect(outcomes(await door.scan(scanOf(ZOE.code), scanOf(OMAR.code)))).toEqual(['admitted', 'revoked'])
  })
})

describe('a report of what a door showed', () => {
  it('attaches to its question once, and only from the door that asked', async () => {
    const { fair, door, other } = await twoDoors()
    await other.scan(scanOf(ZOE.code, { scannedAt: minutesAgo(5) }))
    const scan = scanOf(ZOE.code)
    await door.scan(scan)
    await other.scan({ ...scan, shown: 'on_hold' })
    expect(await door.scan({ ...scan, shown: 'admitted' })).toEqual([{ id: scan.id, outcome: 'already_in', conflict: true }])
    await door.scan({ ...scan, shown: 'already_in' })
    expect(await fair.scans()).toMatchObject([{ conflict: false }, { shown: 'admitted', conflict: true }])
  })

  it('leaves the ticket unspent when the door turned the guest away', async () => {
    const { door } = await twoDoors()
    const scan = scanOf(ZOE.code)
    await door.scan(scan)
    await door.scan({ ...scan, shown: 'unknown_code' })
    expect(outcomes(await door.scan(scanOf(ZOE.code)))).toEqual(['admitted'])
  })

  it('flags a stored scan when an earlier admission arrives late', async () => {
    const { fair, door, other } = await twoDoors()
    await door.scan(scanOf(ZOE.code))
    expect(await other.scan(report(ZOE, 'admitted', 30))).toMatchObject([{ outcome: 'admitted', conflict: false }])
    expect(await fair.scans()).toMatchObject([
      { deviceId: door.id, conflict: true },
      { deviceId: other.id, conflict: false },
    ])
    expect(await fair.attendance()).toMatchObject({ checkedIn: 1, conflicts: 1 })
  })

  it('clears a flag when the missing exit arrives', async () => {
    const { fair, door, other } = await twoDoors()
    const { id: gateId } = await fair.addGate({ name: 'Side', entry: 'after_exit' })
    expect(await door.scan(report(ZOE, 'admitted', 30, { gateId }), report(ZOE, 'admitted', 10, { gateId }))).toMatchObject([
      { conflict: false },
      { conflict: true },
    ])
    await other.scan(report(ZOE, 'exited', 20, { gateId, direction: 'out' }))
    expect((await fair.attendance()).conflicts).toBe(0)
  })

  it('is kept and flagged when an offline door admitted a cancelled or unknown ticket', async () => {
    const { fair, door } = await twoDoors({ guests: [{ ...ZOE, status: 'cancelled' }] })
    await door.scan(report(ZOE, 'admitted', 1), report(OMAR, 'admitted', 1))
    expect(await fair.scans()).toMatchObject(
      ['cancelled', 'unknown_code'].map(outcome => ({ outcome, shown: 'admitted', conflict: true })),
    )
  })

  it("is judged by the gate's hours at its own time, and a question by the server's", async () => {
    const { fair, door } = await twoDoors()
    const { id: gateId } = await fair.addGate({ name: 'Preview', hours: [{ date: '2020-01-15', from: '09:00', to: '10:00' }] })
    const then = { gateId, scannedAt: '2020-01-15T08:30:00Z' }
    const results = await door.scan(
      report(ZOE, 'admitted', 0, then),
      scanOf(OMAR.code, then),
      report(INES, 'admitted', 0, { gateId, scannedAt: '0020-01-15T12:00:00Z' }),
    )
    expect(outcomes(results)).toEqual(['admitted', 'outside_hours', 'outside_hours'])
  })
})

describe('a batch', () => {
  it.each([
    ['no object', () => null, /JSON object/],
    ['no UUID', () => scanOf(INES.code, { id: '7' }), /^id/],
    ['no time', () => scanOf(INES.code, { scannedAt: 'yesterday' }), /^scannedAt/],
    ['a code of 4 KB', () => scanOf('A'.repeat(4096)), /4096 characters/],
    ['a made-up direction', () => scanOf(INES.code, { direction: 'up' }), /^direction/],
    ["a stand's verdict", () => scanOf(INES.code, { shown: 'lead_captured' }), /^shown/],
    ['an unknown gate', () => scanOf(INES.code, { gateId: randomUUID() }), /^gateId/],
    ['another event', () => scanOf(INES.code, { eventId: randomUUID() }), /^eventId/],
    ["another scan's id", ({ id }) => scanOf(INES.code, { id }), /another scan/],
  ])('goes through around a scan with %s', async (_, spoil, reason) => {
    const { fair, door } = await twoDoors()
    const first = scanOf(ZOE.code)
    expect(await door.scan(first, spoil(first), scanOf(OMAR.code))).toMatchObject([
      { outcome: 'admitted' },
      { outcome: 'rejected', reason: expect.stringMatching(reason) },
      { outcome: 'admitted' },
    ])
    expect(await fair.scans()).toHaveLength(2)
  })

  it('holds from none to 500 scans', async () => {
    const { fair, door } = await twoDoors()
    const scans = crowd(501).map(({ code }) => scanOf(code))
    expect(await door.scan()).toEqual([])
    expect((await door.call('POST', '/scans', { scans })).status).toBe(413)
    await door.scan(...scans.slice(1))
    expect(await fair.scans()).toHaveLength(500)
  })

  it("from an organiser names each scan's event", async () => {
    const [one, two] = [await createFair(server.url), await createFair(server.url)]
    const organiser = await one.pair({ role: 'organiser' })
    const results = await organiser.scan(
      ...[one.id, undefined, two.id, randomUUID(), one.id].map(eventId => scanOf(ZOE.code, { eventId })),
    )
    expect(outcomes(results)).toEqual(['admitted', 'rejected', 'admitted', 'rejected', 'already_in'])
  })
})

describe('a gate', () => {
  it("admits its own ticket types, and is a door's gate by its invite", async () => {
    const fair = await createFair(server.url, {
      guests: [
        { ...ZOE, ticketType: 'Press' },
        { ...OMAR, ticketType: 'Visitor' },
      ],
    })
    const answers = []
    for (const type of ['Press', 'Visitor']) {
      const door = await fair.pair({ role: 'door', gateId: (await fair.addGate({ name: type, ticketTypes: [type] })).id })
      answers.push(outcomes(await door.scan(scanOf(ZOE.code), scanOf(OMAR.code))))
    }
    expect(answers).toEqual([
      ['admitted', 'wrong_gate'],
      ['wrong_gate', 'admitted'],
    ])
  })

  it('follows its new rules once they are replaced', async () => {
    const { fair, door } = await twoDoors()
    const [gate] = (await fair.admin('GET', fair.path)).body.gates
    expect(outcomes(await door.scan(scanOf(ZOE.code), scanOf(ZOE.code, { direction: 'out' }), scanOf(ZOE.code)))).toEqual([
      'admitted',
      'exited',
      'already_in',
    ])
    await fair.admin('PUT', `${fair.path}/gates/${gate.id}`, { name: gate.name, entry: 'after_exit' })
    expect(outcomes(await door.scan(scanOf(ZOE.code)))).toEqual(['admitted'])
  })
})
