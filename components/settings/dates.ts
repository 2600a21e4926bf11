import type { Event } from '#shared/api/events'
import { locale } from '#shared/i18n'
import { addDays, isCalendarDate } from '#shared/time'

type Dates = Pick<Event, 'startsOn' | 'endsOn'>

// More days than this make no useful grid or list.
const MOST_DAYS = 62

/** Each day of a fair. Empty if it has no dates, or too many to list. */
export function daysOf({ startsOn, endsOn }: Dates): string[] {
  if (!startsOn || !isCalendarDate(startsOn)) return []
  const count = (Date.parse(endsOn || startsOn) - Date.parse(startsOn)) / 86_400_000 + 1
  return count > 0 && count <= MOST_DAYS ? Array.from({ length: count }, (_, index) => addDays(startsOn, index)) : []
}

/** "15–17 Mar 2027", or nothing for an event without dates. */
export function describeDates({ startsOn, endsOn }: Dates): string {
  if (!startsOn) return ''
  const format = new Intl.DateTimeFormat(locale(), { dateStyle: 'medium', timeZone: 'UTC' })
  return format.formatRange(new Date(startsOn), new Date(endsOn ?? startsOn))
}
