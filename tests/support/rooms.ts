import { createFair, INES, OMAR, scanOf, ZOE } from './fair'

const HOUR = 3_600_000

export const FRIDA = { code: 'K9VB3MX7QD2HT8RWC', name: 'Frida Dahl' }

/**
 * A fair of three days in the middle of its second, at `now`. Zoë came yesterday, Omar's ticket admits two, and Frida's is for the
 * first day. The lounge has two seats. So has the session on the stage, which Zoë and Omar have booked.
 */
export async function createFairWithRooms(url, now = Date.now()) {
  const at = hours => new Date(now + hours * HOUR).toISOString()
  const [dateAt, timeAt] = [hours => at(hours).slice(0, 10), hours => at(hours).slice(11, 16)]
  const guests = [
    { ...ZOE, Booked: 'Welding', Shirt: 'M' },
    { ...OMAR, Booked: 'Welding' },
    INES,
    { ...FRIDA, type: 'First day' },
  ]
  const fair = await createFair(url, { guests, timezone: 'UTC' })
  async function call(method, route, body) {
    const reply = await fair.admin(method, fair.path + route, body)
    if (reply.status >= 400) throw new Error(`${method} ${route}: ${JSON.stringify(reply.body)}`)
    return reply.body
  }

  const dates = { startsOn: dateAt(-36), endsOn: dateAt(12), dayStartsAt: timeAt(-12) }
  const { gates } = await call('PATCH', '', { ...dates, ticketDays: { 'First day': [dates.startsOn] }, doorFields: ['Shirt'] })
  const entrance = await call('PUT', `/gates/${gates[0].id}`, { name: 'Entrance', entry: 'after_exit' })
  await call('PATCH', `/guests/${(await fair.guests())[1].id}`, { admits: 2 })
  const addRoom = async (name, entry) =>
    fair.addGate({ name, entry, areaId: (await call('POST', '/areas', { name, capacity: 2 })).id })
  const [lounge, stage] = [await addRoom('Lounge', 'after_exit'), await addRoom('Stage', 'always')]
  const session = await call('POST', '/sessions', {
    name: 'Welding',
    areaId: stage.areaId,
    date: dateAt(-1),
    from: timeAt(-1),
    to: timeAt(1),
    requires: { field: 'Booked', values: ['Welding'] },
  })
  await (await fair.pair({ role: 'door' })).scan(scanOf(ZOE.code, { scannedAt: at(-24), shown: 'admitted' }))
  return { ...fair, entrance, lounge, stage, session }
}
