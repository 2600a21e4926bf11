import { expect, it } from 'vitest'
import { createFair, OMAR, numbered, scanOf } from '../support/fair'
import { queryDatabase, serverForFile } from '../support/running-server'

const server = await serverForFile()

it('keeps apart the doors, gates and stands whose scans arrive together', async () => {
  const guests = numbered(40)
  const fair = await createFair(server.url, { guests })
  const [gate, stand] = [await fair.addGate({ name: 'Side' }), await fair.addStand('Solar')]
  const wishes = [{ role: 'door' }, { role: 'door', gateId: gate.id }, { role: 'exhibitor', exhibitorId: stand.id }]
  const devices = await Promise.all(wishes.map(wish => fair.pair(wish)))
  const sent = guests.flatMap(({ code }) => devices.map(device => ({ device, scan: scanOf(code) })))
  const answers = await Promise.all([...sent, ...sent].map(async ({ device, scan }) => (await device.scan(scan))[0]))

  const stored = new Map((await fair.scans()).map(scan => [scan.id, scan]))
  expect(stored.size).toBe(sent.length)
  expect(answers.map(({ outcome }) => outcome)).toEqual([...sent, ...sent].map(({ scan }) => stored.get(scan.id).outcome))
  for (const { device, scan } of sent)
    expect([stored.get(scan.id).deviceId, stored.get(scan.id).gateId === gate.id]).toEqual([device.id, device === devices[1]])
  for (const scans of Map.groupBy(stored.values(), ({ code }) => code).values())
    expect(scans.map(({ outcome }) => outcome).sort()).toEqual(['admitted', 'already_in', 'lead_captured'])
  expect(await fair.leads(stand)).toHaveLength(guests.length)
})

it('fails only the request that cannot be stored, and not those that came with it', async () => {
  const fair = await createFair(server.url)
  const stand = await fair.addStand('Solar')
  const [door, exhibitor] = [await fair.pair({ role: 'door' }), await fair.pair({ role: 'exhibitor', exhibitorId: stand.id })]
  // Only a stand's scan reads this.
  await queryDatabase(server, "update events set sharedFields = 'damaged' where id = ?", fair.id)
  const devices = Array.from({ length: 40 }, (_, index) => (index % 10 === 5 ? exhibitor : door))
  const replies = await Promise.all(devices.map(device => device.call('POST', '/scans', { scans: [scanOf(OMAR.code)] })))
  expect(replies.map(({ status }) => status)).toEqual(devices.map(device => (device === door ? 200 : 500)))
  expect(await fair.scans()).toHaveLength(36)
})

it('gives each door the present roster, whatever it has given other doors and with or without gzip', async () => {
  const fair = await createFair(server.url, { guests: numbered(3500) })
  const door = await fair.pair({ role: 'door' })
  async function follow(held = { cursor: '', guests: new Map() }, encoding = 'gzip') {
    for (;;) {
      const response = await fetch(`${server.url}/api/v1${fair.path}/sync?cursor=${held.cursor}`, {
        headers: { authorization: `Bearer ${door.token}`, 'accept-encoding': encoding },
      })
      const { roster } = await response.json()
      for (const guest of roster.guests) held.guests.set(guest.id, guest)
      for (const id of roster.deleted) held.guests.delete(id)
      held.cursor = roster.cursor
      held.received = (held.received ?? 0) + roster.guests.length
      if (roster.remaining === 0) return held
    }
  }
  const early = await follow()
  expect([early.received, early.guests.size]).toEqual([3500, 3500])

  const [erased, renamed] = (await fair.guests()).slice(200)
  await fair.admin('DELETE', `${fair.path}/guests/${erased.id}`)
  await fair.admin('PATCH', `${fair.path}/guests/${renamed.id}`, { name: 'Zoë "Z" 林' })
  await door.scan(scanOf('T0'), scanOf('T1500'), scanOf('T3499'))
  const late = await follow(undefined, 'identity')
  expect([late.received, late.guests.has(erased.id), late.guests.get(renamed.id).name]).toEqual([3499, false, 'Zoë "Z" 林'])
  expect([...late.guests.values()].filter(({ passages }) => passages.length > 0)).toHaveLength(3)
  expect((await follow(early)).guests).toEqual(late.guests)
})
