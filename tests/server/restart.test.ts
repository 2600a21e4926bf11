import { expect, it } from 'vitest'
import { client, createFair, scanOf, ZOE } from '../support/fair'
import { folderForTest, serverForTest } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'

it('keeps tokens, scans and cursors when it is killed straight after a 200', async () => {
  const data = folderForTest()
  const first = await serverForTest({ data })
  const fair = await createFair(first.url)
  const door = await fair.pair({ role: 'door' })
  const { cursor } = (await door.call('GET', `${fair.path}/sync`)).body.roster
  await door.scan(scanOf(ZOE.code))
  await first.stop('SIGKILL')

  const { url } = await serverForTest({ data, flags: ['--demo'] })
  const call = client(url, door.token)
  expect((await call('POST', '/scans', { scans: [scanOf(ZOE.code)] })).body.results).toMatchObject([{ outcome: 'already_in' }])
  expect((await call('GET', `${fair.path}/sync?cursor=${cursor}`)).body.roster).toMatchObject({
    reset: false,
    guests: [{ name: ZOE.name }],
  })
  expect((await client(url, ADMIN_TOKEN)('GET', '/demo')).status, 'no demo is added to real data').toBe(404)
})

it('sets up a marked demo that works, and that stays removed with its devices', async () => {
  const options = { data: folderForTest(), flags: ['--demo'] }
  const first = await serverForTest(options)
  const admin = client(first.url, ADMIN_TOKEN)
  const { eventId, guests, stands } = (await admin('GET', '/demo')).body
  expect((await admin('GET', '/events')).body.items).toMatchObject([{ id: eventId, demo: true }])

  const { code } = (await admin('POST', `/events/${eventId}/invites`, { role: 'exhibitor', exhibitorId: stands[0].id })).body
  const { token } = (await client(first.url)('POST', '/devices', { invite: code, name: 'A phone' })).body
  const scan = () => client(first.url, token)('POST', '/scans', { scans: [scanOf(guests[0].code)] })
  expect((await scan()).body.results).toMatchObject([{ outcome: 'lead_captured' }])

  expect((await admin('DELETE', '/demo')).status).toBe(204)
  expect((await scan()).status).toBe(401)
  await first.stop()
  const { url } = await serverForTest(options)
  expect((await client(url, ADMIN_TOKEN)('GET', '/events')).body.items).toEqual([])
})

it('leaves real events alone when the demo is removed', async () => {
  const fair = await createFair((await serverForTest({ flags: ['--demo'] })).url)
  await fair.admin('DELETE', '/demo')
  expect((await fair.admin('GET', '/events')).body.items).toMatchObject([{ id: fair.id, demo: false }])
  expect(await fair.guests()).toHaveLength(3)
})
