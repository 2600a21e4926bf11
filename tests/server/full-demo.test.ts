import { expect, it } from 'vitest'
import { client, createFair, fairAt } from '../support/fair'
import { folderForTest, serverForTest } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'

it('sets up, once, a full fair on its third day, whose head counts are what its log gives', { timeout: 120_000 }, async () => {
  const options = { data: folderForTest(), flags: ['--demo-full'] }
  await (await serverForTest(options)).stop()
  const { url } = await serverForTest(options)
  const admin = client(url, ADMIN_TOKEN)
  const { eventId, guests: samples } = (await admin('GET', '/demo')).body
  const fair = fairAt(url, eventId)
  const get = async part => (await admin('GET', fair.path + part)).body

  const events = (await admin('GET', '/events')).body.items
  expect(events).toMatchObject([{ id: eventId, demo: true }])
  expect(events[0].endsOn).toBe(new Date().toLocaleDateString('sv', { timeZone: events[0].timezone }))
  expect(samples.map(({ checkedInAt }) => checkedInAt)).toEqual(Array(6).fill(null))
  expect((await get('/exhibitors?limit=1000')).items).toHaveLength(120)
  const { guests, checkedIn, conflicts } = await fair.attendance()
  expect(guests).toBe(3000)
  expect(checkedIn).toBeGreaterThan(2000)
  expect(conflicts).toBeGreaterThan(5)

  // Moving the turn of the day counts every area anew from the log.
  const areas = async () => (await get('/areas')).items.filter(({ sessionId }) => !sessionId)
  const before = await areas()
  expect(before.some(({ inside }) => inside > 0)).toBe(true)
  await admin('PATCH', fair.path, { dayStartsAt: '03:00' })
  expect(await areas()).toEqual(before)
  expect((await fair.attendance()).conflicts).toBe(conflicts)
})

it('adds no full demo to real data, and says so', async () => {
  const data = folderForTest()
  const first = await serverForTest({ data })
  await createFair(first.url)
  await first.stop()
  const server = await serverForTest({ data, flags: ['--demo-full'] })
  expect(server.output()).toContain('The full demo was not set up')
  expect((await client(server.url, ADMIN_TOKEN)('GET', '/demo')).status).toBe(404)
})
