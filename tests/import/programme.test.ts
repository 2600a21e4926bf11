import { describe, expect, it } from 'vitest'
import { readDay } from '#server/features/import/programme/days'
import { clockTime, readLength, readTimes, splitMoment } from '#server/features/import/programme/times'

const FAIR = { startsOn: '2027-03-15', endsOn: '2027-03-17' }
const datesOf = (cell, fair = FAIR) => [...new Set(Object.values(readDay(cell, fair)).filter(Boolean))]

describe('a day', () => {
  it.each(
    `2027-03-16|2027/3/16|16.03.2027|16.3.27|16.03.|16/03/2027|3/16/27|16-03-2027|16/3|16 March 2027|March 16th, 2027|16-Mar-27
    |Tue 16 Mar|Tuesday, March 16|Di., 16.03.2027|Dienstag, 16. März|mar. 16 mars|16 de marzo de 2027|16 marca|2027年3月16日|3月16日
    |Tuesday|DIENSTAG|Day 2|Tag 2|Day 2 – Tue 16 March|46462`.split(/\s*\|/),
  )('is read from %s', cell => expect(datesOf(cell)).toEqual(['2027-03-16']))

  it.each([
    '30.02.2027',
    'Mon 16 March',
    'Friday',
    '15-17 March 2027',
    '15-17 March',
    'March 2027',
    'tbd',
    '16',
    '16/03/207',
    '',
  ])('is not made of "%s"', cell => expect(datesOf(cell)).toEqual([]))

  it('has two readings where day and month can be swapped', () => {
    expect(readDay('03/04/2027', FAIR)).toEqual({ day_first: '2027-04-03', month_first: '2027-03-04' })
  })

  it("takes its year from the fair's dates, and is incomplete without them", () => {
    expect(datesOf('1 Jan', { startsOn: '2026-12-31', endsOn: '2027-01-02' })).toEqual(['2027-01-01'])
    expect(datesOf('16 March', { startsOn: null, endsOn: null })).toEqual([])
  })
})

describe('a time', () => {
  it.each(
    Object.entries({
      '09:30': '9:30|09:30:00|9.30|9h30|0930|9:30 AM|9.30 a.m.|9:30 Uhr',
      '14:00': '14|14h|2pm|2:00 PM|14 Uhr',
      '00:00': '24:00|12 am|midnight',
      '12:00': '12 pm|noon',
      '09:00 10:30': '9:00-10:30|9 – 10.30|9 to 10:30 am|09:00 bis 10:30 Uhr',
      '14:00 15:00': '2–3 pm|14:00-3pm',
      '11:00 13:00': '11–1pm|11am - 1pm',
      '12:30 13:30': '12:30-1:30 pm',
      '': '9.5|25:00|9:60|13 pm|morning|9-|9-10-11|0.375',
    }),
  )('is "%s" for %s', (times, cells) => {
    for (const cell of cells.split('|')) expect(readTimes(cell).map(clockTime).join(' '), cell).toBe(times)
  })

  it.each([
    ['2027-03-16 09:30', '2027-03-16', '09:30'],
    ['2027-03-16T09:30:00', '2027-03-16', '09:30:00'],
    ['2027-03-16T23:30:00Z', '2027-03-17', '00:30'],
    ['2027-03-16 09:00-10:00', '2027-03-16', '09:00-10:00'],
    ['3/16/2027 2:30 PM', '3/16/2027', '2:30 PM'],
    ['Tue 16 March at 2pm', 'Tue 16 March', '2pm'],
    ['16.03.2027', '16.03.2027', ''],
    ['1899-12-31', '', '00:00'],
  ])('is parted from its day in %s', (cell, day, time) => expect(splitMoment(cell, 'Europe/Berlin')).toEqual({ day, time }))

  it('may be a length, unless that could be hours or minutes', () => {
    expect(['90', '90 min', '1:30', '01:30:00', '1h30', '1 h 30 min', '1,5 Std.'].map(readLength)).toEqual(Array(7).fill(90))
    expect(['2', '1.5', 'long', '0 min'].map(readLength)).toEqual(Array(4).fill(undefined))
  })
})
