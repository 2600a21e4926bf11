const LETTERS = [...'23456789ABCDEFGHJKMNPQRSTVWXYZ']

/** Sets up a fair and a small event beside it, and says which phones it has. `size` is its number of doors. */
export async function setUpFair(server, dice, size) {
  const newCode = () => Array.from({ length: 17 }, () => dice.pick(LETTERS)).join('')

  async function createEvent(name, guestCount) {
    const { id } = await server.desk('POST', '/events', { name, timezone: 'Europe/Berlin' })
    const path = `/events/${id}`
    const rows = Array.from({ length: guestCount }, (_, n) => `${newCode()},Guest ${n},${n % 12 === 11 ? 'cancelled' : 'valid'}`)
    await server.desk('POST', `${path}/guests/import`, ['code,name,status', ...rows].join('\n'))
    await server.desk('POST', `${path}/gates`, { name: 'Hall', entry: 'after_exit' })
    const guests = (await server.list(`${path}/guests`)).toSorted((a, b) => (a.code < b.code ? -1 : 1))
    return { id, path, guests, gates: (await server.desk('GET', path)).gates }
  }

  const main = await createEvent('Spring fair', 20 * size)
  const events = [main, await createEvent('Evening talk', 12)]
  const stands = []
  while (stands.length < size / 4)
    stands.push((await server.desk('POST', `${main.path}/exhibitors`, { name: `Stand ${stands.length}` })).id)

  const some = (count, grantOf) => Array.from({ length: Math.ceil(count) }, (_, n) => grantOf(n))
  return {
    events,
    stands,
    grants: [
      ...some(size, n => ({ role: 'door', gateId: main.gates[n % 2].id })),
      { role: 'organiser' },
      ...stands.flatMap(exhibitorId => some(2, () => ({ role: 'exhibitor', exhibitorId }))),
      ...some(size / 2, n => ({ role: 'guest', guestId: main.guests[n].id })),
      ...some(size / 4, () => ({ role: 'guest' })),
    ],
    stationGrants: some(size / 2, n => ({ role: 'door', gateId: main.gates[n % 2].id })),
    invite: async grant => (await server.desk('POST', `${main.path}/invites`, grant)).code,
    /** There are few guests for so many scans, so tickets are often shown twice. */
    nextBadge: (own, eventId) =>
      own.chance(0.05) ? `FORGED-${own.between(0, 999)}` : own.pick(events.find(({ id }) => id === eventId).guests).code,
  }
}
