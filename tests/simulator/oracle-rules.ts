// The rules of admission once more, as the manual states them and with none of the product's code: people are counted, and no more.

const HOUR_MS = 3_600_000
const TURN_OF_DAY_MS = 4 * HOUR_MS
const GROUNDS = 'grounds'

/** The rules of one event from `setUpFair`. Tell it of each passage in the order of time. */
export function openRules({ startsOn, timezone, ticketDays = {}, guests, gates, areas, sessions }) {
  const tickets = new Map(guests.map(guest => [guest.code, guest]))
  const clock = new Intl.DateTimeFormat('sv', { timeZone: timezone, dateStyle: 'short', timeStyle: 'medium' })
  /** The venue's clock, as if it showed UTC. */
  const wall = at => Date.parse(`${clock.format(at).replace(' ', 'T')}Z`)
  const dayOf = at => (startsOn ? new Date(wall(at) - TURN_OF_DAY_MS).toISOString().slice(0, 10) : 'the only day')
  const wallOf = ({ date }, time) => Date.parse(`${date}T${time}Z`)

  const admissions = []
  const crowds = new Map()
  /** How many of each ticket's people are in a place. Each day starts with nobody. */
  function crowdIn(place, at) {
    const key = `${dayOf(at)} ${place ?? GROUNDS}`
    return crowds.get(key) ?? crowds.set(key, new Map()).get(key)
  }
  const headCount = (place, at) => [...crowdIn(place, at).values()].reduce((sum, people) => sum + people, 0)

  function faultOfTicket(ticket, gate, session, at) {
    if (ticket.status !== 'valid') return ticket.status
    const lacks = ({ requires } = {}) => requires && !ticket.booked.includes(requires.values[0])
    if (lacks(gate) || lacks(session)) return 'not_booked'
    if (ticketDays[ticket.type]?.includes(dayOf(at)) === false) return 'wrong_day'
    if (session && (dayOf(at) < session.date || wall(at) >= wallOf(session, session.to) + HOUR_MS)) return 'outside_hours'
  }

  return {
    dayOf,
    headCount,
    peopleOf: (code, at) => crowdIn(null, at).get(code) ?? 0,

    /** The session that a room's door must be on, unless its end is near. */
    sessionIn: (areaId, at) =>
      sessions.find(
        session =>
          session.areaId === areaId &&
          wall(at) >= wallOf(session, session.from) + 5000 &&
          wall(at) < wallOf(session, session.to) - HOUR_MS / 3,
      ),

    /** All that speaks against an entry, in the order in which a door says it. `place` is an area, a session or null. */
    faultsOf({ code, gateId, place, at, ticketJudgedAt = at }) {
      const ticket = tickets.get(code)
      if (!ticket) return ['unknown_code']
      const gate = gates.find(({ id }) => id === gateId)
      const session = sessions.find(({ id }) => id === place)
      const earlier = admissions.filter(admission => admission.code === code && admission.place === place)
      const inside = crowdIn(place, at).get(code) ?? 0
      const used = {
        once: earlier.length,
        daily: earlier.filter(({ day }) => day === dayOf(at)).length,
        after_exit: inside,
        always: 0,
      }
      const seats = session?.capacity ?? areas.find(({ id }) => id === gate.areaId)?.capacity ?? Infinity
      return [
        faultOfTicket(ticket, gate, session, ticketJudgedAt),
        used[gate.entry] >= ticket.admits && 'already_in',
        inside < ticket.admits && headCount(place, at) >= seats && 'full',
      ].filter(Boolean)
    },

    pass({ code, place, at, enters }) {
      const ticket = tickets.get(code)
      if (!ticket) return
      const move = (crowd, step) => crowd.set(code, Math.min(Math.max((crowd.get(code) ?? 0) + step, 0), ticket.admits))
      move(crowdIn(place, at), enters ? 1 : -1)
      if (enters) admissions.push({ code, place, day: dayOf(at) })
      if (enters || place) return
      // Whoever left the grounds was in an area, if it held more of the group than are left.
      const left = crowdIn(null, at).get(code)
      for (const { id } of [...areas, ...sessions]) if (crowdIn(id, at).get(code) > left) move(crowdIn(id, at), -1)
    },
  }
}
