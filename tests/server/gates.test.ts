import { expect, it } from 'vitest'
import { createFair, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { serverForFile } from '../support/running-server'

const { url } = await serverForFile()
const gatesOf = async fair => (await fair.admin('GET', fair.path)).body.gates

it("hands a gate's new rules to its door, and judges by them", async () => {
  const fair = await createFair(url, { guests: [{ ...ZOE, ticketType: 'VIP' }, OMAR] })
  const [main] = await gatesOf(fair)
  const door = await fair.pair({ role: 'door' })
  const { fairTag } = (await door.call('GET', `${fair.path}/sync`)).body
  const rules = { name: 'Lounge', entry: 'after_exit', ticketTypes: ['vip'], hours: [] }
  await fair.admin('PUT', `${fair.path}/gates/${main.id}`, rules)
  expect((await door.call('GET', `${fair.path}/sync?fairTag=${fairTag}`)).body.fair.gates).toEqual([{ ...rules, id: main.id }])
  const results = await door.scan(scanOf(OMAR.code), scanOf(ZOE.code), scanOf(ZOE.code, { direction: 'out' }), scanOf(ZOE.code))
  expect(results.map(({ outcome }) => outcome)).toEqual(['wrong_gate', 'admitted', 'exited', 'admitted'])
})

it("still takes an offline door's scans at a removed gate, and moves its doors to the default one", async () => {
  const fair = await createFair(url)
  const [main] = await gatesOf(fair)
  const north = await fair.addGate({ name: 'North' })
  const door = await fair.pair({ role: 'door', gateId: main.id })
  expect((await fair.admin('DELETE', `${fair.path}/gates/${main.id}`)).status).toBe(204)
  expect(await gatesOf(fair)).toEqual([north])

  await door.scan(scanOf(ZOE.code, { gateId: main.id, shown: 'admitted' }), scanOf(INES.code))
  expect((await fair.admin('GET', `${fair.path}/dashboard`)).body).toMatchObject({
    checkedIn: 2,
    scans: [{ place: 'North' }, { place: 'Main entrance', conflict: false }],
  })
  expect((await fair.admin('PUT', `${fair.path}/gates/${main.id}`, { name: 'Back' })).status).toBe(404)
})

it("removes neither the only gate nor another event's", async () => {
  const [fair, other] = [await createFair(url), await createFair(url)]
  const [main] = await gatesOf(fair)
  const foreign = await other.addGate({ name: 'North' })
  expect((await fair.admin('DELETE', `${fair.path}/gates/${main.id}`)).body.error.code).toBe('last_gate')
  expect((await fair.admin('DELETE', `${fair.path}/gates/${foreign.id}`)).status).toBe(404)
  expect([(await gatesOf(fair)).length, (await gatesOf(other)).length]).toEqual([1, 2])
})

it.each([
  [{ date: '2027-02-30', from: '09:00', to: '18:00' }, /^hours.0 names a date/],
  [{ from: '9', to: '18:00' }, /^hours.0.from must be a time/],
])('refuses the hours %j', async (opening, message) => {
  const fair = await createFair(url, { guests: [] })
  const { status, body } = await fair.admin('POST', `${fair.path}/gates`, { name: 'North', hours: [opening] })
  expect([status, body.error.message]).toEqual([422, expect.stringMatching(message)])
})
