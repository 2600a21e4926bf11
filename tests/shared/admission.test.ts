import { describe, expect, it } from 'vitest'
import { decide } from '#shared/admission/decide'
import { findConflicts } from '#shared/admission/history'
import { describeMoment } from '#shared/time'

const BERLIN = 'Europe/Berlin'
const on = (day, time) => Date.parse(`2027-03-${day}T${time}+01:00`)
const passage = (direction, at, more) => ({ id: `${direction} ${at}`, direction, at, gateId: 'north', ...more })
const cameIn = passage('in', on(15, '09:12'))
const left = passage('out', on(15, '10:00'))
const cameBack = passage('in', on(15, '11:00'))

function ask({ badge, gate, timezone = BERLIN, dates, ...rest }) {
  return decide({
    badge: badge === null ? undefined : { revoked: false, status: 'valid', ticketType: 'Visitor', ...badge },
    rules: { entry: 'once', ticketTypes: [], hours: [], ...gate },
    direction: 'in',
    history: [],
    at: on(15, '12:00'),
    calendar: { timezone, ...dates },
    ...rest,
  })
}

describe('decide', () => {
  it.each([
    ['a valid ticket', {}, 'admitted'],
    ['no guest', { badge: null }, 'unknown_code'],
    ['no guest, leaving', { badge: null, direction: 'out' }, 'unknown_code'],
    ['a revoked code', { badge: { revoked: true } }, 'revoked'],
    ['a cancelled ticket', { badge: { status: 'cancelled' } }, 'cancelled'],
    ['a ticket on hold', { badge: { status: 'on_hold' } }, 'on_hold'],
    ['a cancelled ticket that was used', { badge: { status: 'cancelled' }, history: [cameIn] }, 'cancelled'],
    ['a cancelled ticket, leaving', { badge: { status: 'cancelled' }, direction: 'out' }, 'exited'],
    ['another ticket type', { gate: { ticketTypes: ['Press'] } }, 'wrong_gate'],
    ["the gate's type in other letter case", { gate: { ticketTypes: ['Press', 'VISITOR'] } }, 'admitted'],
    ['a second entry', { history: [cameIn] }, 'already_in'],
    ['a single entry after an exit', { history: [cameIn, left] }, 'already_in'],
    ['an exit that had no entry', { history: [left] }, 'admitted'],
    ['re-entry after an exit', { gate: { entry: 'after_exit' }, history: [cameIn, left] }, 'admitted'],
    ['re-entry when the exit arrived first', { gate: { entry: 'after_exit' }, history: [left, cameIn] }, 'admitted'],
    ['re-entry without an exit', { gate: { entry: 'after_exit' }, history: [cameIn, left, cameBack] }, 'already_in'],
    [
      "a daily ticket before the venue's midnight",
      { gate: { entry: 'daily' }, history: [cameIn], at: on(15, '23:59') },
      'already_in',
    ],
    ["a daily ticket at the venue's midnight", { gate: { entry: 'daily' }, history: [cameIn], at: on(16, '00:00') }, 'admitted'],
    [
      "a daily ticket on Tokyo's next day",
      { gate: { entry: 'daily' }, history: [cameIn], at: on(15, '16:00'), timezone: 'Asia/Tokyo' },
      'admitted',
    ],
  ])('answers %s', (_, question, outcome) => {
    expect(ask(question).outcome).toBe(outcome)
  })

  it('names the earliest admission as the one that spent the ticket', () => {
    expect(ask({ history: [cameBack, cameIn] }).first).toEqual(cameIn)
  })

  const day = { from: '09:00', to: '18:00' }
  const party = { date: '2027-03-15', from: '22:00', to: '02:00' }
  it.each([
    ['a minute early', [day], on(15, '08:59'), 'outside_hours'],
    ['at opening', [day], on(15, '09:00'), 'admitted'],
    ['at closing', [day], on(15, '18:00'), 'outside_hours'],
    ['on another date', [{ ...day, date: '2027-03-16' }], on(15, '12:00'), 'outside_hours'],
    ['in a second stretch', [day, party], on(15, '23:00'), 'admitted'],
    ['past midnight of a late opening', [party], on(16, '01:59'), 'admitted'],
    ['in the night before a late opening', [party], on(15, '01:00'), 'outside_hours'],
    ['at opening once summer time has begun', [day], Date.parse('2027-03-28T07:00Z'), 'admitted'],
    ['at that UTC time the day before', [day], Date.parse('2027-03-27T07:00Z'), 'outside_hours'],
    ['by a clock that is centuries off', [day], Date.parse('0020-01-15T12:00Z'), 'admitted'],
  ])('keeps opening hours %s', (_, hours, at, outcome) => {
    expect(ask({ gate: { hours }, at }).outcome).toBe(outcome)
  })
})

describe('findConflicts', () => {
  const judged = (base, more) => ({ outcome: base.direction === 'in' ? 'admitted' : 'exited', entry: 'once', ...base, ...more })
  const again = { entry: 'after_exit' }
  it.each([
    ['one admission', [judged(cameIn)], []],
    ['two admissions', [judged(cameIn), judged(cameBack)], [cameBack]],
    [
      'an earlier admission that was refused on arrival',
      [judged(cameBack), judged(cameIn, { outcome: 'already_in' })],
      [cameBack],
    ],
    ['a cancelled ticket let in', [judged(cameIn, { outcome: 'cancelled' })], [cameIn]],
    ['a re-entry whose exit is missing', [judged(cameIn, again), judged(cameBack, again)], [cameBack]],
    [
      'a re-entry whose exit came late',
      [judged(cameIn, again), judged(cameBack, { ...again, outcome: 'already_in' }), judged(left)],
      [],
    ],
  ])('judges %s by scan time, in any order of arrival', (_, history, flagged) => {
    const ids = new Set(flagged.map(({ id }) => id))
    expect(findConflicts(history, { timezone: BERLIN })).toEqual(ids)
    expect(findConflicts(history.toReversed(), { timezone: BERLIN })).toEqual(ids)
  })
})

it("tells a moment by the venue's clock, with the date unless it is today", () => {
  expect(describeMoment(cameIn.at, BERLIN, on(15, '23:59'))).toBe('09:12')
  expect(describeMoment(cameIn.at, BERLIN, on(16, '00:00'))).toBe('15 Mar 09:12')
})
