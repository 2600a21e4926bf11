import { addDays, instantsOf, wallClock } from '../time'
import type { Opening } from './model'

export const DEFAULT_DAY_START = '04:00'

/** When an event's days turn, and which tickets are good on which. */
export interface Calendar {
  timezone: string
  startsOn?: string | null
  dayStartsAt?: string
  ticketDays?: Record<string, string[]>
}

export interface Day {
  date: string
  start: number
  end: number
}

// Reading a wall clock is slow, and a guest's passages fall on a few days.
const recentDays = new Map<string, Day[]>()
const DAYS_CACHED = 16

/** The event's day at `at`. It turns at `dayStartsAt`, or at midnight if the event has no dates. */
export function dayAround(at: number, { timezone, startsOn, dayStartsAt = DEFAULT_DAY_START }: Calendar): Day {
  const time = startsOn ? dayStartsAt : '00:00'
  const key = `${timezone} ${time}`
  const recent = recentDays.get(key) ?? []
  const cached = recent.find(({ start, end }) => start <= at && at < end)
  if (cached) return cached

  // Where the clocks go back over that time, the day turns the first time.
  const startOf = (date: string) => instantsOf(`${date}T${time}`, timezone)[0]
  const today = wallClock(at, timezone).date
  const date = at < startOf(today) ? addDays(today, -1) : today
  const day = { date, start: startOf(date), end: startOf(addDays(date, 1)) }
  recentDays.set(key, [day, ...recent.slice(0, DAYS_CACHED)])
  return day
}

/** The whole hours, as `HH:00`, from the earliest of these `HH:MM` to the latest. Those after midnight end an event's day. */
export function hoursSpanning(times: readonly string[], { startsOn, dayStartsAt = DEFAULT_DAY_START }: Calendar): string[] {
  const first = startsOn ? Number(dayStartsAt.slice(0, 2)) : 0
  const hours = Array.from({ length: 24 }, (_, index) => String((first + index) % 24).padStart(2, '0'))
  const used = new Set(times.map(time => hours.indexOf(time.slice(0, 2))))
  return used.size === 0 ? [] : hours.slice(Math.min(...used), Math.max(...used) + 1).map(hour => `${hour}:00`)
}

const ALL_TIME: Day = { date: '', start: -Infinity, end: Infinity }

/** The time within which a guest who came in stays inside: the event's day, or for ever if it has no dates. */
export function stayAround(at: number, calendar: Calendar): Day {
  return calendar.startsOn ? dayAround(at, calendar) : ALL_TIME
}

/** The date that a ticket is used on at a gate with these hours. An opening that runs past midnight is one day. */
export function dateOfUse(at: number, calendar: Calendar, hours: readonly Opening[]): string {
  const overnight = hours.filter(({ from, to }) => to <= from && to !== '00:00')
  return openingDate(overnight, at, calendar.timezone) ?? dayAround(at, calendar).date
}

/** The date on which the opening that holds `at` began, if one does. */
export function openingDate(hours: readonly Opening[], at: number, timezone: string): string | undefined {
  if (hours.length === 0) return undefined
  const { date: today, time } = wallClock(at, timezone)
  const yesterday = addDays(today, -1)
  if (hours.some(({ date = yesterday, from, to }) => date === yesterday && to <= from && time < to)) return yesterday
  return hours.some(({ date = today, from, to }) => date === today && time >= from && (to <= from || time < to))
    ? today
    : undefined
}

/** The days that a ticket type is good on, if not all. */
export function daysOfType({ ticketDays = {} }: Calendar, ticketType: string): string[] | undefined {
  return Object.entries(ticketDays).find(([type]) => type.toLowerCase() === ticketType.toLowerCase())?.[1]
}
