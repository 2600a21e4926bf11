import { randomUUID } from 'node:crypto'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { SyncReply } from '#shared/api/sync'
import { createFair, OMAR, scanOf, ZOE } from '../support/fair'
import { queryDatabase, serverForFile } from '../support/running-server'

const server = await serverForFile()

async function syncing(role, options) {
  const fair = await createFair(server.url, options)
  const device = await fair.pair({ role })
  const sync = async (query = {}) =>
    v.parse(SyncReply, (await device.call('GET', `${fair.path}/sync?${new URLSearchParams(query)}`)).body)
  return { fair, device, sync, since: async ({ cursor }) => (await sync({ cursor })).roster }
}

describe('the roster', () => {
  it('comes whole at first, without emails, and then only as it changes', async () => {
    const { fair, device, sync, since } = await syncing('door')
    const { roster } = await sync()
    expect(roster).toMatchObject({
      reset: false,
      remaining: 0,
      guests: [{ codes: [{ code: ZOE.code, revoked: false }] }, {}, {}],
    })
    expect((await device.call('GET', `${fair.path}/sync`)).body.roster.guests[0]).not.toHaveProperty('email')

    await fair.importGuests([ZOE])
    expect(await since(roster)).toMatchObject({ guests: [], cursor: roster.cursor })

    const scan = scanOf(ZOE.code)
    await fair.importGuests([{ ...OMAR, status: 'cancelled' }])
    await device.scan(scan)
    const delta = await since(roster)
    expect(delta.guests).toMatchObject([
      { name: OMAR.name, status: 'cancelled' },
      { name: ZOE.name, passages: [{ id: scan.id, direction: 'in' }] },
    ])

    await device.scan({ ...scan, shown: 'unknown_code' })
    expect((await since(delta)).guests).toMatchObject([{ name: ZOE.name, passages: [] }])
  })

  it('comes in pages, and misses no guest who changes between them', async () => {
    const { device, sync, since } = await syncing('door', {
      guests: Array.from({ length: 1200 }, (_, index) => ({ code: `T${index}`, name: `G${index}` })),
    })
    const { roster: first } = await sync()
    await device.scan(scanOf('T0'))
    const second = await since(first)
    expect([first, second].map(({ guests, remaining }) => [guests.length, remaining])).toEqual([
      [1000, 200],
      [201, 0],
    ])
    expect(second.guests.at(-1)).toMatchObject({ name: 'G0', passages: [{}] })
  })

  it('starts over for a cursor of another epoch, from the future, or of no sense', async () => {
    const { sync, since } = await syncing('door')
    const { roster } = await sync()
    const afresh = { reset: true, guests: [{}, {}, {}] }
    expect(await since({ cursor: `${roster.cursor}000` })).toMatchObject(afresh)
    expect(await since({ cursor: 'nonsense' })).toMatchObject(afresh)
    await queryDatabase(server, 'update settings set value = ? where key = ?', randomUUID(), 'epoch')
    const renewed = await since(roster)
    expect(renewed).toMatchObject(afresh)
    expect(await since(renewed)).toMatchObject({ reset: false, guests: [] })
  })

  it.each(['exhibitor', 'guest'])('is kept from the role %s', async role => {
    const { sync } = await syncing(role)
    expect(Object.keys(await sync())).toEqual(['serverTime', 'epoch', 'fairTag', 'fair'])
  })
})

it('sends the event again only once it has changed', async () => {
  const { fair, sync } = await syncing('guest')
  const { fairTag } = await sync()
  expect((await sync({ fairTag })).fair).toBeUndefined()
  await fair.admin('PATCH', fair.path, { ticketPrefixes: ['https://shop.example/t/'] })
  expect((await sync({ fairTag })).fair).toMatchObject({ name: 'Spring fair', ticketPrefixes: ['https://shop.example/t/'] })
})

it('tells the organiser how much a phone has not sent', async () => {
  const { fair, device, sync } = await syncing('door')
  await sync({ unsent: 4 })
  expect(await fair.devices()).toContainEqual(expect.objectContaining({ id: device.id, unsent: 4 }))
})

it("takes in a revoked phone's outbox file under that phone, around junk, and only once", async () => {
  const { fair, device: door } = await syncing('door')
  const stand = await fair.addStand('Solar')
  const exhibitor = await fair.pair({ role: 'exhibitor', exhibitorId: stand.id }, 'Ida')
  await fair.admin('DELETE', `/devices/${door.id}`)
  const written = more => ({ id: randomUUID(), writtenAt: new Date().toISOString(), ...more })
  const items = [
    { kind: 'scan', deviceId: door.id, body: scanOf(ZOE.code, { shown: 'admitted' }) },
    { kind: 'scan', deviceId: randomUUID(), body: scanOf(OMAR.code) },
    { kind: 'scan', deviceId: door.id, body: scanOf(OMAR.code), version: 2 },
    { kind: 'note', deviceId: door.id, body: written({ code: ZOE.code, text: 'From a door' }) },
    { kind: 'note', deviceId: exhibitor.id, body: written({ code: ZOE.code, text: 'Call back' }) },
    { kind: 'contact', deviceId: null, exhibitorId: stand.id, body: written({ name: 'Kim', email: 'kim@example.org' }) },
  ].map(item => ({ version: 1, ...item }))

  for (const round of ['first', 'again']) {
    const { body } = await fair.admin('POST', '/outbox-files', { format: 'foyer-outbox', items })
    expect(
      body.results.map(({ outcome }) => outcome),
      round,
    ).toEqual(['admitted', 'rejected', 'rejected', 'rejected', 'stored', 'stored'])
  }
  expect(await fair.scans()).toMatchObject([{ deviceId: door.id, shown: 'admitted' }])
  const leads = await fair.leads(stand)
  expect(leads.map(({ name, notes }) => [name, ...notes.map(({ author }) => author)]).sort()).toEqual([
    ['Kim'],
    [ZOE.name, 'Ida'],
  ])
})
