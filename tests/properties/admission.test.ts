import * as fc from 'fast-check'
import { expect } from 'vitest'
import { dayAround } from '#shared/admission/calendar'
import { decide } from '#shared/admission/decide'
import { findConflicts, whereabouts } from '#shared/admission/history'
import { DIRECTIONS, ENTRY_RULES } from '#shared/admission/model'
import { inScanOrder, presenceAt, seatChanges } from '#shared/admission/presence'
import { foldLeads } from '#shared/leads/fold'
import { holds } from './holds'
import { between, list, one, reordered } from './inputs'

const MINUTE = 60_000
// Tokyo keeps no summer time, so a model needs only this midnight.
const calendar = { timezone: 'Asia/Tokyo' }
const MIDNIGHT = Date.parse('2027-03-15T00:00+09:00')
const badge = { revoked: false, status: 'valid', ticketType: '' }
const ask = (gate, history, at) =>
  decide({ badge, rules: { ticketTypes: [], hours: [], ...gate }, direction: 'in', history, at, calendar })

/** No two share a millisecond: those keep their order in the log. */
const timed = (fields, time) =>
  fc
    .uniqueArray(fc.record({ ...fields, [time]: between(0, 72).map(hours => MIDNIGHT + hours * 60 * MINUTE) }), {
      selector: item => item[time],
    })
    .map(items => items.map((item, index) => ({ ...item, id: String(index) })))
const entry = one(...ENTRY_RULES)
const passages = timed(
  { direction: one(...DIRECTIONS), entry, outcome: one('admitted', 'admitted', 'already_in', 'cancelled') },
  'at',
)

holds(
  'verdict, conflicts and whereabouts do not depend on the order of arrival',
  { orders: reordered(passages), entry, hour: between(0, 73) },
  ({ orders, entry, hour }) => {
    const [first, second] = orders.map(history => [
      ask({ entry }, history, MIDNIGHT + hour * 60 * MINUTE),
      findConflicts(history, calendar),
      whereabouts(history, calendar),
    ])
    expect(second).toEqual(first)
  },
)

holds(
  'the admissions that are flagged are those that one door, seeing all, would have refused',
  { passages, entry },
  ({ passages, entry }) => {
    const refused = new Set()
    const spent = new Set()
    const history = passages.map(passage => ({ ...passage, entry, outcome: 'admitted' }))
    const ordered = history.toSorted((a, b) => a.at - b.at)
    for (const [index, { id, direction, at }] of ordered.entries()) {
      const ticket = entry === 'daily' ? Math.floor((at - MIDNIGHT) / (1440 * MINUTE)) : 'the only one'
      expect(ask({ entry }, ordered.slice(0, index), at).outcome).toBe(spent.has(ticket) ? 'already_in' : 'admitted')
      if (direction === 'in' && spent.has(ticket)) refused.add(id)
      if (direction === 'in' && entry !== 'always') spent.add(ticket)
      else if (entry === 'after_exit') spent.clear()
    }
    expect(findConflicts(history, calendar)).toEqual(refused)
  },
)

const FAIR = { ...calendar, startsOn: '2027-03-15' }
const PLACES = ['lounge', 'stage']
const fairPassages = timed(
  { direction: one('in', 'in', 'out'), areaId: one(undefined, ...PLACES), admits: one(1, 3), entry, outcome: one('admitted') },
  'at',
)

holds(
  'with days, areas and groups, nothing depends on the order of arrival either',
  { orders: reordered(fairPassages), entry, areaId: one(undefined, ...PLACES), admits: one(1, 3), hour: between(0, 73) },
  ({ orders, entry, areaId, admits, hour }) => {
    const rules = { ticketTypes: [], hours: [], entry, areaId, capacity: 2 }
    const question = {
      badge: { ...badge, admits },
      rules,
      direction: 'in',
      at: MIDNIGHT + hour * 60 * MINUTE,
      calendar: FAIR,
      taken: 2,
    }
    const [first, second] = orders.map(history => [
      decide({ ...question, history }),
      findConflicts(history, FAIR),
      whereabouts(history, FAIR),
      seatChanges(history, FAIR),
    ])
    expect(second).toEqual(first)
  },
)

holds("a ticket's seats add up to who is inside, on each day", { history: fairPassages }, ({ history }) => {
  const ordered = inScanOrder(history)
  for (const [index, { at }] of ordered.entries()) {
    const sofar = ordered.slice(0, index + 1)
    const today = seatChanges(sofar, FAIR).filter(({ day }) => day === dayAround(at, FAIR).date)
    for (const place of PLACES) {
      const seats = today.reduce((sum, { areaId, change }) => sum + (areaId === place ? change : 0), 0)
      expect(seats).toBe(presenceAt(sofar, at, FAIR).get(place)?.length ?? 0)
    }
  }
})

holds(
  'days follow each other without a gap, also where the clocks change',
  {
    change: one(
      ['Europe/Berlin', '2027-03-28'],
      ['Europe/Berlin', '2027-10-31'],
      ['America/Santiago', '2027-04-04'],
      ['America/Santiago', '2027-09-05'],
      ['America/Havana', '2027-11-07'],
      ['Australia/Lord_Howe', '2027-10-03'],
    ),
    dayStartsAt: one('00:00', '00:30', '02:00', '02:15', '03:00', '04:00', '23:30'),
    quarter: between(-96, 96),
  },
  ({ change: [timezone, date], dayStartsAt, quarter }) => {
    const dayAt = at => dayAround(at, { timezone, startsOn: date, dayStartsAt })
    const at = Date.parse(date) + quarter * 15 * MINUTE
    const day = dayAt(at)
    expect([day.start <= at, at < day.end]).toEqual([true, true])
    expect([dayAt(day.start - 1).end, dayAt(day.end).start]).toEqual([day.start, day.end])
  },
  { runs: 300 },
)

const halfHours = most => between(0, most).map(count => count * 30)
holds(
  'a gate is open from its opening up to its closing, also past midnight',
  { from: halfHours(47), to: halfHours(47), isDated: fc.boolean(), day: between(0, 2), later: halfHours(47) },
  ({ from, to, isDated, day, later }) => {
    const clock = minutes => new Date(minutes * MINUTE).toISOString().slice(11, 16)
    const hours = [{ from: clock(from), to: clock(to), date: isDated ? '2027-03-16' : undefined }]
    const openings = (isDated ? [1] : [-2, -1, 0, 1, 2]).map(day => day * 1440 + from)
    const length = to > from ? to - from : to + 1440 - from
    for (const at of [from, to, later].flatMap(minute => [0, -1].map(ms => (day * 1440 + minute) * MINUTE + ms))) {
      const isOpen = openings.some(opening => at >= opening * MINUTE && at < (opening + length) * MINUTE)
      expect(ask({ entry: 'once', hours }, [], MIDNIGHT + at).outcome).toBe(isOpen ? 'admitted' : 'outside_hours')
    }
  },
)

const tags = list(one('hot', '__proto__'), 0, 2)
const entries = timed(
  {
    person: one('ida', '__proto__'),
    source: one('badge', 'form', 'note'),
    text: one('', 'Call'),
    facts: fc.record({ rating: between(0, 3), addTags: tags, dropTags: tags }, { requiredKeys: [] }),
  },
  'writtenAt',
)
holds('leads do not depend on the order of arrival, and hold every entry once', { orders: reordered(entries) }, ({ orders }) => {
  const [first, second] = orders.map(foldLeads)
  expect(second).toEqual(first)
  expect(first.flatMap(({ entryIds }) => entryIds).sort()).toEqual(orders[0].map(({ id }) => id).sort())
})
