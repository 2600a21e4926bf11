import { locale } from './i18n'

const FORMATS = {
  wallClock: { hourCycle: 'h23', year: 'numeric', month: '2-digit', day: '2-digit', hour: '2-digit', minute: '2-digit' },
  time: { timeStyle: 'short' },
  date: { day: 'numeric', month: 'short' },
  fullDate: { dateStyle: 'long' },
  longDay: { weekday: 'long', day: 'numeric', month: 'short' },
  day: { weekday: 'short', day: 'numeric', month: 'short' },
} satisfies Record<string, Intl.DateTimeFormatOptions>

// Making a formatter costs far more than using one, and every scan needs one.
const formatters = new Map<string, Intl.DateTimeFormat>()

function formatterFor(format: keyof typeof FORMATS, timeZone: string, language = locale()): Intl.DateTimeFormat {
  const key = `${format} ${timeZone} ${language}`
  let formatter = formatters.get(key)
  if (!formatter) formatters.set(key, (formatter = new Intl.DateTimeFormat(language, { ...FORMATS[format], timeZone })))
  return formatter
}

export function isTimezone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en-GB', { timeZone: name })
    return true
  } catch {
    return false
  }
}

/** Whether `YYYY-MM-DD` names a day. `Date` alone would read 30 February as a day in March. */
export function isCalendarDate(date: string): boolean {
  return new Date(date).toJSON()?.slice(0, 10) === date
}

/** Whether text in the form of an ISO 8601 time names one that a calendar and a clock have. */
export function isDateTime(text: string): boolean {
  return isCalendarDate(text.slice(0, 10)) && !Number.isNaN(Date.parse(text.replace(' ', 'T')))
}

/** The clock on the venue's wall, as `YYYY-MM-DD` and `HH:MM`. Both compare as text. */
export function wallClock(at: number, timezone: string): { date: string; time: string } {
  const part = Object.fromEntries(
    formatterFor('wallClock', timezone, 'en-GB')
      .formatToParts(at)
      .map(({ type, value }) => [type, value]),
  )
  return { date: `${part.year?.padStart(4, '0')}-${part.month}-${part.day}`, time: `${part.hour}:${part.minute}` }
}

export const DAY_MS = 86_400_000

export const addDays = (date: string, days: number): string =>
  new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, -14)

export const daysBetween = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / DAY_MS

/**
 * When the venue's clock shows `wall`, an ISO 8601 time without a zone. A time that comes twice gives both, in order.
 * One that the clocks skip is read by the clock as it ran before.
 */
export function instantsOf(wall: string, timezone: string): [number, ...number[]] {
  const asUtc = Date.parse(`${wall}Z`)
  const [before, after] = [asUtc - offsetAt(asUtc - DAY_MS, timezone), asUtc - offsetAt(asUtc + DAY_MS, timezone)]
  const [first = before, ...others] = [...new Set([before, after])].filter(at => at + offsetAt(at, timezone) === asUtc)
  return [first, ...others]
}

function offsetAt(at: number, timezone: string): number {
  const { date, time } = wallClock(at, timezone)
  return Date.parse(`${date}T${time}Z`) - Math.floor(at / 60_000) * 60_000
}

/** "09:12". */
export const describeTime = (at: number, timezone: string): string => formatterFor('time', timezone).format(at)

/** "Mon 15 Mar", for a `YYYY-MM-DD` on the venue's calendar. */
export const describeDay = (date: string): string => formatterFor('day', 'UTC').format(new Date(date))

/** "15 March 2027", for a `YYYY-MM-DD` on the venue's calendar. */
export const describeDate = (date: string): string => formatterFor('fullDate', 'UTC').format(new Date(date))

/** The same for a time in ISO 8601. */
export const describeDayOf = (when: string, timezone: string): string => describeDate(wallClock(Date.parse(when), timezone).date)
/** "15–17 March 2027", or one date if both are the same. */
export const describeDates = (first: string, last: string): string =>
  formatterFor('fullDate', 'UTC').formatRange(new Date(first), new Date(last))
/** "Monday 15 Mar". */
export const describeLongDay = (date: string): string => formatterFor('longDay', 'UTC').format(new Date(date))

/** "09:12" for today, and "15 Mar 09:12" for any other day. `when` is milliseconds or ISO 8601. */
export function describeMoment(when: number | string, timezone: string, now = Date.now()): string {
  const at = new Date(when).getTime()
  const time = describeTime(at, timezone)
  return wallClock(at, timezone).date === wallClock(now, timezone).date
    ? time
    : `${formatterFor('date', timezone).format(at)} ${time}`
}

/** The last millisecond of a `YYYY-MM-DD` on the venue's calendar. */
export const endOfDay = (date: string, timezone: string): number => instantsOf(`${addDays(date, 1)}T00:00`, timezone)[0] - 1
