// The ways in which people write a time of day, a span of two, and a length. Times are minutes after midnight.
import { isDateTime, wallClock } from '#shared/time'

export const DAY_MINUTES = 1440
const NOON = 720

const CLOCK = /^(\d{1,2})(?:\s?[:.h]\s?(\d\d)(?::\d\d(?:\.0+)?)?|(\d\d))?\s*(?:([ap])\.?\s?m?\.?|h|hrs?|uhr|uur)?$/
const RANGE = /\s*(?:[-‐-―−~]|\b(?:to|until|till|bis|tot)\b|à)\s*/
// After a day, a time needs a colon or a word such as "pm": 15.03 is a day.
const DAY_THEN_TIME =
  /^(.*?(?:\d|\p{L}{2})\.?)(?:,?\s+(?:at\s+|um\s+)?|(?<=\d)T)(\d{1,2}(?::\d\d|h\d\d|(?:\.\d\d)?\s*(?:[ap]\.?m|uhr)).*)$/iu
const WITH_ZONE = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)$/
// A workbook gives 24:00 and later as a time on one of the first days of its calendar.
const PAST_MIDNIGHT = /^(?:1899-12-31|1904-01-02)(?: (.+))?$/
const LONGEST_CELL = 100

export const clockTime = (minutes: number): string => new Date(minutes * 60_000).toISOString().slice(11, 16)

function readClock(text: string): { minutes: number; hasHalf: boolean } | undefined {
  if (text === 'noon' || text === 'midnight') return { minutes: text === 'noon' ? NOON : 0, hasHalf: true }
  const [, hours, parted, joined, half] = CLOCK.exec(text) ?? []
  const [hour, minute] = [Number(hours), Number(parted ?? joined ?? 0)]
  if (!hours || minute > 59 || hour * 60 + minute > DAY_MINUTES || (half && hour > 12)) return undefined
  const minutes = half ? (hour % 12) * 60 + (half === 'p' ? NOON : 0) : hour * 60
  return { minutes: (minutes + minute) % DAY_MINUTES, hasHalf: !!half }
}

/** One time, or the two of a span such as "9–10.30". Empty if the cell is neither. */
export function readTimes(cell: string): number[] {
  if (cell.length > LONGEST_CELL) return []
  const parts = cell.normalize('NFKC').toLowerCase().split(RANGE)
  const [from, to] = parts.map(readClock)
  if (!from || parts.length > 2 || (parts.length === 2 && !to)) return []
  if (!to) return [from.minutes]
  // In "2–3 pm" and "11–1 pm", the start is the last such time before the end.
  const sharesHalf = to.hasHalf && !from.hasHalf && from.minutes >= 60 && from.minutes < NOON + 60
  const length = (to.minutes - from.minutes + DAY_MINUTES) % NOON
  return [sharesHalf ? (to.minutes - length + DAY_MINUTES) % DAY_MINUTES : from.minutes, to.minutes]
}

/** Parts a cell that may hold a day, a time or both. A time with a zone is moved to the venue's clock. */
export function splitMoment(cell: string, timezone: string): { day: string; time: string } {
  // "2027-03-15 09:00-10:00" is a span, and not a time ten hours west of Greenwich.
  if (WITH_ZONE.test(cell) && !/ \d\d:\d\d-/.test(cell) && isDateTime(cell)) {
    const { date, time } = wallClock(Date.parse(cell.replace(' ', 'T')), timezone)
    return { day: date, time }
  }
  const late = PAST_MIDNIGHT.exec(cell)
  if (late) return { day: '', time: late[1] ?? '00:00' }
  if (cell.length > LONGEST_CELL || readTimes(cell).length > 0) return { day: '', time: cell }
  const [, day = cell, time = ''] = DAY_THEN_TIME.exec(cell.replace(/\s+/g, ' ')) ?? []
  return { day, time }
}

const LENGTH =
  /^(?:(\d+(?:[.,]\d+)?) ?(?:h|hrs?|hours?|std|stunden?|heures?|horas?|uur)\.?)? ?(?:(\d+) ?(?:m|mins?|minut\p{L}*|')?\.?)?$/u
// A bare number below this is as likely to be hours as minutes.
const FEWEST_BARE_MINUTES = 10

/** Minutes, from "45", "45 min", "1:30" or "1.5 h". */
export function readLength(cell: string): number | undefined {
  const text = cell.toLowerCase().replace(/\s+/g, ' ')
  const [, hours, minutes] = /^(\d{1,2}):([0-5]\d)(?::00| ?h)?$/.exec(text) ?? LENGTH.exec(text) ?? []
  const length = Math.round(Number(hours?.replace(',', '.') ?? 0) * 60 + Number(minutes ?? 0))
  return length >= (/^\d+$/.test(text) ? FEWEST_BARE_MINUTES : 1) && length < DAY_MINUTES ? length : undefined
}
