// The ways in which a phone's items change hands, which are too rare to leave to the simulator's dice.
import { IDBFactory } from 'fake-indexeddb'
import { afterAll, expect, it } from 'vitest'
import { LIMITS } from '#shared/limits'
import { written } from '../support/fair'
import { diceFor } from './dice'
import { setUpFair } from './fair'
import { JPEG } from './holders'
import { loadPhoneCode } from './phone-code'
import { openServer } from './server'

const startApp = await loadPhoneCode()
const server = await openServer({ now: Date.now() })
afterAll(server.close)
const fair = await setUpFair(server, diceFor('handing over'), 1)
const [{ path, guests }] = fair.events
const DOOR = { role: 'door' }
const STAND = { role: 'exhibitor', exhibitorId: fair.stands[0] }

async function phoneAs(grant) {
  const phone = {
    app: startApp({
      indexedDB: new IDBFactory(),
      async fetch(url, call) {
        const reply = await (phone.server ?? server).answer(url, call)
        await phone.beforeReply?.(url)
        return new Response(reply.body, reply)
      },
    }),
    identity: async () => (await phone.app.loadPhone()).identity,
    pair: async next => phone.app.pair(await fair.invite(next), 'Sam'),
    async write(kind, body) {
      await phone.app.commit([phone.app.newItem(await phone.identity(), { kind, body })])
      return body.id
    },
    scan: code => phone.write('scan', { id: phone.app.newId(), code, scannedAt: new Date().toISOString() }),
    async sync() {
      await phone.app.pull()
      await phone.app.drain('items')
    },
  }
  await phone.pair(grant)
  await phone.sync()
  return phone
}

async function restore() {
  await server.kill()
  server.restore()
  await server.start()
}

const logged = async id => (await server.list(`${path}/scans`)).filter(row => row.id === id)
const takeIn = async file => (await server.desk('POST', '/outbox-files', file)).results

it('after a restore, scans find their way back whatever has become of the phone', async () => {
  const [moved, slow, author, colleague] = [await phoneAs(DOOR), await phoneAs(DOOR), await phoneAs(STAND), await phoneAs(STAND)]
  server.backUp()
  const [late, leaving] = [await phoneAs(DOOR), await phoneAs(DOOR)]
  const ids = new Map()
  for (const phone of [moved, late, leaving, author]) {
    ids.set(phone, await phone.scan(guests[ids.size].code))
    await phone.sync()
  }
  await colleague.sync()
  const noteId = await colleague.write('note', written({ leadId: ids.get(author), text: 'Call on Monday' }))
  const [movedAs, leavingAs] = [await moved.identity(), await leaving.identity()]
  await moved.pair(DOOR)
  await moved.sync()

  // This phone's receipt is still under way while the server is restored and the phone hears of it.
  ids.set(slow, await slow.scan(guests[9].code))
  slow.beforeReply = async () => {
    slow.beforeReply = undefined
    await restore()
    await slow.app.pull()
  }
  await slow.app.drain('items')
  await slow.sync()
  expect(await logged(ids.get(slow))).toHaveLength(1)

  // Paired anew since the scan: it goes as the device that made it.
  await moved.sync()
  await moved.pair(DOOR)
  await moved.sync()
  expect(await logged(ids.get(moved))).toMatchObject([{ deviceId: movedAs.id }])

  // Paired after the backup, and paired again before it has heard of the restore.
  await late.pair(DOOR)
  await late.sync()
  await late.sync()
  expect(await logged(ids.get(late))).toMatchObject([{ deviceId: (await late.identity()).id, shown: 'admitted' }])

  // Paired after the backup, and now for another job: its file holds the scan, and the server takes it.
  await leaving.sync()
  await leaving.pair({ role: 'guest' })
  await leaving.sync()
  expect(await logged(ids.get(leaving))).toEqual([])
  const file = await leaving.app.outboxFile()
  expect(await file.text()).not.toContain(leavingAs.token)
  for (let times = 0; times < 2; times++) expect(await takeIn(file)).toMatchObject([{ outcome: 'admitted' }])
  expect(await logged(ids.get(leaving))).toMatchObject([{ deviceId: leavingAs.id, deviceName: 'Sam', shown: 'admitted' }])
  expect(await server.list(`${path}/devices`)).toContainEqual(expect.objectContaining({ id: leavingAs.id, revoked: true }))

  // A note that arrives before its lead is back is set aside, and sent again unasked once the lead is there.
  await colleague.sync()
  expect(await colleague.app.countItems()).toEqual({ unsent: 0, rejected: 1 })
  await author.sync()
  await colleague.sync()
  expect(await server.list(`${path}/exhibitors/${STAND.exhibitorId}/leads`)).toMatchObject([{ notes: [{ id: noteId }] }])
})

it('a server that is started on no data for a while costs a phone neither its roster nor an earlier token', async () => {
  const phone = await phoneAs(STAND)
  const { id: standId } = await phone.identity()
  const scanId = await phone.scan(guests[12].code)
  await phone.pair(DOOR)
  await phone.app.pull()

  phone.server = await openServer({ now: Date.now() })
  await phone.sync()
  await phone.server.close()
  expect(phone.app.isForgotten(await phone.app.loadPhone())).toBe(true)
  expect(await phone.app.findBadge(guests[12].code)).toBeDefined()

  phone.server = undefined
  await phone.sync()
  expect(phone.app.isForgotten(await phone.app.loadPhone())).toBe(false)
  expect(await logged(scanId)).toMatchObject([{ deviceId: standId }])
})

it('a file that describes a device of no known event, stand or guest enters none', async () => {
  const device = { name: 'Sam', role: 'door', eventId: fair.events[0].id, exhibitorId: null, guestId: null, gateId: null }
  const items = ['eventId', 'exhibitorId', 'guestId'].map(key => ({
    version: 1,
    kind: 'scan',
    deviceId: crypto.randomUUID(),
    device: { ...device, [key]: crypto.randomUUID() },
    body: {},
  }))
  const before = await server.list(`${path}/devices`)
  expect((await takeIn({ format: 'foyer-outbox', items })).map(({ reason }) => reason)).toEqual([
    'Its event is not in this installation.',
    'Its stand is not in this event.',
    'Its guest is not in this event.',
  ])
  expect(await server.list(`${path}/devices`)).toEqual(before)
})

it('a saved outbox above the size limit is taken in, in parts', async () => {
  const { id: deviceId } = await (await phoneAs(STAND)).identity()
  const base64 = Buffer.concat([JPEG], 3 * 2 ** 20).toString('base64')
  const items = Array.from({ length: 17 }, () => ({ version: 1, kind: 'picture', deviceId, body: written({ base64 }) }))
  const file = new Blob([JSON.stringify({ format: 'foyer-outbox', items })])
  expect(file.size).toBeGreaterThan(LIMITS.fileBytes)
  const receipts = []
  for (const part of await startApp({}).inParts(file)) receipts.push(...(await takeIn(part)))
  expect(receipts).toEqual(items.map(({ body: { id } }) => ({ id, outcome: 'stored' })))
})

it.each([
  ['paired anew', phone => phone.pair(DOOR)],
  ['revoked', (phone, id) => server.desk('DELETE', `/devices/${id}`).then(phone.sync)],
])('an unsaved card leaves a phone that is %s', async (_, change) => {
  const phone = await phoneAs(STAND)
  const { id } = await phone.identity()
  await phone.app.keepCardDraft(id, new ArrayBuffer(8))
  await phone.sync()
  expect(await phone.app.cardDraftOf(id)).toBeDefined()
  await change(phone, id)
  expect(await phone.app.cardDraftOf(id)).toBeUndefined()
})
