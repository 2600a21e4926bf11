const formatters = new Map<string, Intl.DateTimeFormat>()

function formatterFor(timezone: string): Intl.DateTimeFormat {
  let formatter = formatters.get(timezone)
  if (!formatter) {
    formatter = new Intl.DateTimeFormat('en-GB', {
      timeZone: timezone,
      hourCycle: 'h23',
      year: 'numeric',
      month: '2-digit',
      day: '2-digit',
      hour: '2-digit',
      minute: '2-digit',
    })
    formatters.set(timezone, formatter)
  }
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
    formatterFor(timezone)
      .formatToParts(at)
      .map(({ type, value }) => [type, value]),
  )
  return { date: `${part.year?.padStart(4, '0')}-${part.month}-${part.day}`, time: `${part.hour}:${part.minute}` }
}

/** "09:12" for today, with the date in front for any other day. */
export function describeMoment(at: number, timezone: string, now = Date.now()): string {
  const { date, time } = wallClock(at, timezone)
  if (date === wallClock(now, timezone).date) return time
  return `${new Date(at).toLocaleDateString('en-GB', { timeZone: timezone, day: 'numeric', month: 'short' })} ${time}`
}
