import { describe, expect, it } from 'vitest'
import { dayAround } from '#shared/admission/calendar'
import { decide } from '#shared/admission/decide'
import { presenceAt } from '#shared/admission/presence'
import { meets, sessionAt } from '#shared/admission/rules'

const BERLIN = { timezone: 'Europe/Berlin' }
const FAIR = { ...BERLIN, startsOn: '2027-03-26' }
const HOUR = 3_600_000

describe("the event's day", () => {
  it.each([
    ['2027-03-27T03:59+01:00', '04:00', '2027-03-26', 24],
    ['2027-03-27T04:00+01:00', '04:00', '2027-03-27', 23],
    ['2027-03-28T04:00+02:00', '04:00', '2027-03-28', 24],
    ['2027-10-31T03:59+01:00', '04:00', '2027-10-30', 25],
    ['2027-10-31T02:15+02:00', '02:30', '2027-10-30', 24],
    ['2027-10-31T02:15+01:00', '02:30', '2027-10-31', 25],
    ['2027-03-28T01:59+01:00', '02:30', '2027-03-27', 24],
  ])('at %s, turning at %s, is %s and has %i hours', (time, dayStartsAt, date, hours) => {
    const day = dayAround(Date.parse(time), { ...FAIR, dayStartsAt })
    expect([day.date, (day.end - day.start) / HOUR]).toEqual([date, hours])
  })
})

describe('a daily ticket', () => {
  const ask = (calendar, hours, time) =>
    decide({
      badge: { revoked: false, status: 'valid', ticketType: '' },
      rules: { entry: 'daily', ticketTypes: [], hours },
      direction: 'in',
      history: [{ id: 'a', direction: 'in', at: Date.parse('2027-03-26T23:30+01:00'), gateId: 'g' }],
      at: Date.parse(`2027-03-27T${time}+01:00`),
      calendar,
    }).outcome
  const night = [{ from: '20:00', to: '06:00' }]

  it.each([
    ['past midnight of an opening, without dates', BERLIN, night, '00:30', 'already_in'],
    ['on the next evening', BERLIN, night, '20:00', 'admitted'],
    ['in an opening that outlasts the turn of the day', FAIR, night, '05:00', 'already_in'],
    ['after midnight at a gate that never closes', FAIR, [{ from: '00:00', to: '00:00' }], '00:30', 'already_in'],
    ['before the day turns', FAIR, [], '03:59', 'already_in'],
    ['when the day has turned', FAIR, [], '04:00', 'admitted'],
  ])('is judged %s', (_, calendar, hours, time, outcome) => expect(ask(calendar, hours, time)).toBe(outcome))
})

it('of a group, the one who leaves the grounds is one who was in no area, while there is one', () => {
  const moves = [['in'], ['in'], ['in', 'lounge'], ['out'], ['out']]
  const history = moves.map(([direction, areaId], at) => ({ id: `${at}`, direction, at, gateId: 'g', areaId, admits: 2 }))
  const inLounge = count => presenceAt(history.slice(0, count), 9, BERLIN).get('lounge').length
  expect([3, 4, 5].map(inLounge)).toEqual([1, 1, 0])
})

it.each([
  ['07:00', 'first'],
  ['10:44', 'first'],
  ['10:45', 'short'],
  ['11:04', 'short'],
  ['11:05', 'third'],
  ['12:00', undefined],
])("at %s a room's door is on the session %s", (time, id) => {
  const at = clock => `2027-03-26T${clock}+01:00`
  const sessions = [
    ['first', at('10:00'), at('11:00')],
    ['short', at('11:00'), at('11:10')],
    ['third', at('11:10'), at('12:00')],
    ['tomorrow', '2027-03-27T10:00+01:00', '2027-03-27T11:00+01:00'],
  ].map(([name, startsAt, endsAt]) => ({ id: name, startsAt, endsAt }))
  expect(sessionAt(sessions, Date.parse(at(time)), FAIR)?.id).toBe(id)
})

it.each([
  ['YES', 'yes', true],
  ['Soldering; Welding', 'welding', true],
  ['Glass, wood and steel | Other', 'Glass, wood and steel', true],
  ['Arc welding', 'Welding', false],
  ['', 'yes', false],
])('the field "%s" holds "%s": %s', (held, value, isMet) => {
  expect(meets({ Booked: held }, { field: 'booked', values: [value] })).toBe(isMet)
})
