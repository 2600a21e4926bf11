import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { SyncReply } from '#shared/api/sync'
import { createFair, scanOf, written, ZOE } from '../support/fair'
import { queryDatabase, serverForFile } from '../support/running-server'

const server = await serverForFile()
const inHours = hours => new Date(Date.now() + hours * 3_600_000).toISOString()

async function gateWith(entry) {
  const fair = await createFair(server.url)
  const gate = await fair.addGate({ name: 'North', entry })
  const door = await fair.pair({ role: 'door', gateId: gate.id })
  const ask = async more => (await door.scan(scanOf(ZOE.code, more)))[0].outcome
  return { fair, door, ask }
}

async function atStand() {
  const fair = await createFair(server.url)
  const stand = await fair.addStand('Ours')
  const exhibitor = await fair.pair({ role: 'exhibitor', exhibitorId: stand.id })
  const write = async (...notes) => (await exhibitor.call('POST', '/notes', { notes })).body.results
  return { fair, stand, exhibitor, write }
}

describe.each([
  ['/scans', async (door, scannedAt) => (await door.scan(scanOf(ZOE.code, { scannedAt })))[0].outcome],
  ['/ingest', async (door, date) => (await door.call('POST', '/ingest', { barcode: ZOE.code, date })).body.outcome],
])('a question to %s', (_, send) => {
  it.each([
    ['daily', -30],
    ['daily', 30],
    ['after_exit', -2],
    ['after_exit', 2],
  ])('spends the ticket at a gate of the rule %s, from a clock %i hours off', async (entry, hours) => {
    const { fair, door, ask } = await gateWith(entry)
    await ask({ direction: 'out' })
    const outcomes = [await send(door, inHours(hours)), await send(door, inHours(hours)), await ask()]
    expect(outcomes).toEqual(['admitted', 'already_in', 'already_in'])
    expect((await fair.guests()).find(({ name }) => name === ZOE.name).inside).toBe(true)
    expect(await fair.attendance()).toMatchObject({ conflicts: 0 })
  })
})

describe('a slow clock', () => {
  it('lets a guest back in after an exit, and flags nothing', async () => {
    const { fair, ask } = await gateWith('after_exit')
    expect([await ask(), await ask({ direction: 'out', scannedAt: inHours(-2) }), await ask()]).toEqual([
      'admitted',
      'exited',
      'admitted',
    ])
    expect(await fair.attendance()).toMatchObject({ conflicts: 0 })
  })

  it("keeps its time in the log, while offline doors and the dashboard get the server's", async () => {
    const { fair, door, ask } = await gateWith('daily')
    const scannedAt = inHours(-30)
    await ask({ scannedAt })
    const [logged] = await fair.scans()
    expect(logged.scannedAt).toBe(scannedAt)
    const { body: sync } = await door.call('GET', `${fair.path}/sync`)
    expect(JSON.stringify(sync)).toContain(`"at":${Date.parse(logged.receivedAt)}`)
    const { body: dashboard } = await fair.admin('GET', `${fair.path}/dashboard`)
    expect(dashboard.arrivals.map(({ date }) => date)).toEqual([
      new Date(logged.receivedAt).toLocaleDateString('sv', { timeZone: 'Europe/Berlin' }),
    ])
  })

  it("does not hide an offline door's second admission", async () => {
    const { fair, ask } = await gateWith('daily')
    const scannedAt = inHours(-30)
    await ask({ scannedAt })
    await ask({ shown: 'admitted' })
    expect((await fair.admin('GET', `${fair.path}/conflicts`)).body.items).toMatchObject([
      { shown: 'admitted', first: { scannedAt } },
    ])
  })
})

it("moves a delayed question to the door's time, once the door reports that it decided alone", async () => {
  const { fair, door, ask } = await gateWith('after_exit')
  const delayed = scanOf(ZOE.code, { scannedAt: inHours(-2) })
  await ask({ shown: 'exited', scannedAt: inHours(-1) })
  await door.scan(delayed)
  await ask({ shown: 'admitted' })
  expect(await fair.attendance()).toMatchObject({ conflicts: 1 })
  await door.scan({ ...delayed, shown: 'admitted' })
  expect(await fair.attendance()).toMatchObject({ conflicts: 0 })
})

describe('a date that no calendar has', () => {
  it.each(['2025-02-30T10:00:00Z', '2025-02-29T10:00Z', '2025-04-31 10:00:00+02:00'])(
    'is rejected wherever %s is sent',
    async time => {
      const { fair, stand, exhibitor, write } = await atStand()
      const rejected = field => ({ outcome: 'rejected', reason: `${field} must be a date and time that exist.` })
      const leapDay = '2024-02-29T10:00:00Z'
      expect(await exhibitor.scan(scanOf(ZOE.code, { scannedAt: time }), scanOf(ZOE.code, { scannedAt: leapDay }))).toMatchObject(
        [rejected('scannedAt'), { outcome: 'lead_captured' }],
      )
      expect(await write(written({ code: ZOE.code, writtenAt: time }))).toMatchObject([rejected('writtenAt')])
      const form = await exhibitor.call('POST', `/stands/${stand.id}/contacts`, written({ ...ZOE, writtenAt: time }))
      expect(form.body.error.message).toBe(rejected('writtenAt').reason)
      const ingested = await exhibitor.call('POST', '/ingest', { barcode: ZOE.code, date: time.slice(0, 16) })
      expect(ingested.body.error.message).toBe(rejected('date').reason)
      expect(await fair.scans()).toHaveLength(1)
    },
  )

  it('is rejected as a follow-up, and holds up no other note', async () => {
    const { fair, stand, write } = await atStand()
    const notes = ['2027-13-45', '', '2028-02-29', '2027-02-30'].map(followUp => written({ code: ZOE.code, facts: { followUp } }))
    const rejected = { outcome: 'rejected', reason: 'facts.followUp names a date that no calendar has.' }
    expect(await write(...notes)).toMatchObject([rejected, { outcome: 'stored' }, { outcome: 'stored' }, rejected])
    expect(await fair.leads(stand)).toMatchObject([{ name: ZOE.name, followUp: '2028-02-29' }])
  })

  it("still opens on a stand's phone, where an earlier version stored it", async () => {
    const { fair, exhibitor, write } = await atStand()
    const note = written({ code: ZOE.code })
    await write(note)
    await queryDatabase(server, 'update leadEntries set facts = ? where id = ?', '{"followUp":"2027-13-45"}', note.id)
    const { body } = await exhibitor.call('GET', `${fair.path}/sync`)
    expect(JSON.stringify(v.parse(SyncReply, body))).toContain('2027-13-45')
  })
})
