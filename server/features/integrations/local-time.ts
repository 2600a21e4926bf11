import { wallClock } from '#shared/time'

const DAY_MS = 86_400_000

function offsetAt(at: number, timezone: string): number {
  const { date, time } = wallClock(at, timezone)
  return Date.parse(`${date}T${time}Z`) - Math.floor(at / 60_000) * 60_000
}

/** Reads an ISO 8601 time. Without a zone it is the venue's, and in the hour that comes twice it is the one nearer to now. */
export function instantOf(date: string, timezone: string, now = Date.now()): number {
  if (/(Z|[+-]\d\d:?\d\d)$/.test(date)) return Date.parse(date)
  const wall = Date.parse(`${date.replace(' ', 'T')}Z`)
  const [before, after] = [wall - offsetAt(wall - DAY_MS, timezone), wall - offsetAt(wall + DAY_MS, timezone)]
  const [nearest = before] = [before, after]
    .filter(at => at + offsetAt(at, timezone) === wall)
    .sort((a, b) => Math.abs(a - now) - Math.abs(b - now))
  return nearest
}
