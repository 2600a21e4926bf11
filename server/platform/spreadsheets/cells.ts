import { wallClock } from '#shared/time'

const REMEMBERED_MINUTES = 10_000

export function timeCell(at: number, timezone: string): string {
  const { date, time } = wallClock(at, timezone)
  return `${date} ${time}`
}

/** For long lists. Asking for a zone's time costs more than the rest of a row, so each minute is asked for once. */
export function timeCellsToTheSecond(timezone: string): (at: number | null) => string {
  const minutes = new Map<number, string>()
  return at => {
    if (at === null) return ''
    if (minutes.size > REMEMBERED_MINUTES) minutes.clear()
    const minute = Math.floor(at / 60_000)
    if (!minutes.has(minute)) minutes.set(minute, timeCell(at, timezone))
    return `${minutes.get(minute)}:${String(new Date(at).getUTCSeconds()).padStart(2, '0')}`
  }
}

export function flagCell(flag: boolean | number): string {
  return flag ? 'yes' : 'no'
}
