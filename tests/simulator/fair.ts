const LETTERS = [...'23456789ABCDEFGHJKMNPQRSTVWXYZ']
const TIMEZONE = 'Europe/Berlin'
// The clocks go forward in the last night.
const DAYS = ['2031-03-28', '2031-03-29', '2031-03-30']
const REGULARS = 8

/** When the fair is played: in both of a day's sessions, past midnight, and just after the day has turned in the short night. */
export const SPELLS = [
  '28T10:10+01:00',
  '28T11:10+01:00',
  '29T01:30+01:00',
  '29T10:10+01:00',
  '30T04:10+02:00',
  '30T10:10+02:00',
].map(time => Date.parse(`2031-03-${time}`))

const booked = what => ({ field: 'Booked', values: [what] })
const ROOMS = [
  { name: 'Lounge', entry: 'after_exit', capacity: 2 },
  { name: 'Stage', entry: 'once', capacity: 3, hasProgramme: true },
  { name: 'Dinner', entry: 'daily', requires: booked('Dinner') },
  { name: 'Café', entry: 'always', capacity: 2 },
]
const SESSIONS = [
  { from: '10:00', to: '11:00' },
  { from: '11:00', to: '12:00', capacity: 2, requires: booked('Welding') },
]

/**
 * Sets up a fair of three days, and beside it a small event with no dates or rooms, and says which phones it has.
 * `size` is its number of doors. Each event is described as it was asked for, and not as the server gives it back.
 */
export async function setUpFair(server, dice, size) {
  const newCode = () => Array.from({ length: 17 }, () => dice.pick(LETTERS)).join('')

  async function createEvent(settings, guestCount) {
    const { id } = await server.desk('POST', '/events', { ...settings, timezone: TIMEZONE, entry: 'once' })
    const path = `/events/${id}`
    const add = async (what, rules) => ({ ...rules, id: (await server.desk('POST', `${path}/${what}`, rules)).id })
    const codes = Array.from({ length: guestCount }, newCode).toSorted()
    const tickets = codes.map((code, n) => ({
      code,
      status: n % 12 === 11 ? 'cancelled' : 'valid',
      type: n % 7 === 6 ? 'Friday' : 'Visitor',
      booked: [['Dinner', 'Welding'], ['Welding'], ['Dinner'], []][n % 4],
      admits: settings.startsOn && n % 5 === 1 ? 2 + (n % 2) : 1,
    }))
    const rows = tickets.map((ticket, n) => [ticket.code, `Guest ${n}`, ticket.status, ticket.type, ticket.booked.join('|')])
    await server.desk('POST', `${path}/guests/import`, ['code,name,status,ticket type,Booked', ...rows].join('\n'))
    const ids = new Map((await server.list(`${path}/guests`)).map(guest => [guest.code, guest.id]))
    const guests = tickets.map(ticket => ({ ...ticket, id: ids.get(ticket.code) }))
    for (const { id: guestId, admits } of guests)
      if (admits > 1) await server.desk('PATCH', `${path}/guests/${guestId}`, { admits })

    const [entrance] = (await server.desk('GET', path)).gates
    const gates = [{ id: entrance.id, entry: 'once' }, await add('gates', { name: 'Hall', entry: 'after_exit' })]
    const [areas, sessions] = [[], []]
    for (const { name, capacity, hasProgramme, ...rules } of settings.startsOn ? ROOMS : []) {
      areas.push(await add('areas', { name, capacity }))
      const areaId = areas.at(-1).id
      gates.push(await add('gates', { name, areaId, ...rules }))
      for (const date of hasProgramme ? DAYS : [])
        for (const session of SESSIONS) sessions.push(await add('sessions', { name: 'Talk', areaId, date, ...session }))
    }
    return { ...settings, timezone: TIMEZONE, id, path, guests, gates, areas, sessions }
  }

  const dates = { startsOn: DAYS[0], endsOn: DAYS[2], ticketDays: { Friday: [DAYS[0]] } }
  const main = await createEvent({ name: 'Spring fair', ...dates }, 20 * size)
  const events = [main, await createEvent({ name: 'Evening talk' }, 12)]
  const stands = []
  while (stands.length < size / 4)
    stands.push((await server.desk('POST', `${main.path}/exhibitors`, { name: `Stand ${stands.length}` })).id)

  const some = (count, grantOf) => Array.from({ length: Math.ceil(count) }, (_, n) => grantOf(n))
  // Every third door is bound to a gate. The others move about.
  const door = n => ({ role: 'door', gateId: n % 3 === 2 ? main.gates[Math.ceil(n / 3) % main.gates.length].id : undefined })
  return {
    events,
    stands,
    grants: [
      ...some(size, door),
      { role: 'organiser' },
      ...stands.flatMap(exhibitorId => some(2, () => ({ role: 'exhibitor', exhibitorId }))),
      ...some(size / 2, n => ({ role: 'guest', guestId: main.guests[n].id })),
      ...some(size / 4, () => ({ role: 'guest' })),
    ],
    stationGrants: some(size / 2, door),
    invite: async grant => (await server.desk('POST', `${main.path}/invites`, grant)).code,
    /** A few guests are everywhere, so tickets are often shown twice. */
    nextBadge(own, eventId) {
      const { guests } = events.find(({ id }) => id === eventId)
      return own.chance(0.05)
        ? `FORGED-${own.between(0, 999)}`
        : own.pick(own.chance(0.6) ? guests.slice(0, REGULARS) : guests).code
    },
  }
}
