// The ways in which people write a day. Libraries for this choose between 3 April and 4 March without saying so.
import type { DateOrder } from '#shared/api/programme'
import { searchTerms } from '#shared/search'
import { addDays, isCalendarDate } from '#shared/time'

export interface FairDates {
  startsOn: string | null
  endsOn: string | null
}

/** The date that a cell names in each order. The two are the same unless it is written like 03/04/2027. */
export type DayReadings = Partial<Record<DateOrder, string>>

const LANGUAGES = ['en', 'en-GB', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'pl', 'sv', 'da', 'cs', 'tr', 'ru', 'uk']
const FILLER = /^(st|nd|rd|th|er|o|of|the|de|del|den|am|le|el|il|feira|г|р)$/
const DAY_NUMBER = /^(?:day|tag|jour|d[ií]a|giorno|dag)\s*(\d{1,2})\b/iu
const SPREADSHEET_DAY_ZERO = '1899-12-30'

/** Each word with the indexes that it has in any language: "mar" is March, and Tuesday in French. */
function namesOf(part: 'month' | 'weekday', dates: Date[]): Map<string, Set<number>> {
  const names = new Map<string, Set<number>>()
  for (const language of LANGUAGES) {
    for (const width of ['long', 'short'] as const) {
      // Beside a day, a month is declined as it is in a date.
      const format = new Intl.DateTimeFormat(language, { [part]: width, day: 'numeric', timeZone: 'UTC' })
      for (const [index, date] of dates.entries()) {
        const [word = ''] = searchTerms(format.formatToParts(date).find(({ type }) => type === part)?.value ?? '')
        names.set(word, (names.get(word) ?? new Set<number>()).add(index))
      }
    }
  }
  return names
}

let calendarWords: Record<'months' | 'weekdays', Map<string, Set<number>>> | undefined

function loadWords() {
  const months = Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2023, month, 1)))
  // 1 January 2023 was a Sunday, which `getUTCDay` calls 0.
  const weekdays = Array.from({ length: 7 }, (_, day) => new Date(Date.UTC(2023, 0, 1 + day)))
  calendarWords ??= { months: namesOf('month', months), weekdays: namesOf('weekday', weekdays) }
  calendarWords.months.set('mrz', new Set([2]))
  for (const [word, day] of Object.entries({ tues: 2, weds: 3, thur: 4, thurs: 4 }))
    calendarWords.weekdays.set(word, new Set([day]))
  return calendarWords
}

export const isInFair = (date: string, { startsOn, endsOn }: FairDates) =>
  !startsOn || !endsOn || (startsOn <= date && date <= endsOn)

/** Empty if the cell names no day. A day without its year, a weekday alone and "Day 2" need the fair's dates. */
export function readDay(cell: string, fair: FairDates): DayReadings {
  const { months, weekdays } = loadWords()
  const [dayPrefix = '', dayNumber] = DAY_NUMBER.exec(cell) ?? []
  const text = cell.slice(dayPrefix.length).normalize('NFKC')
  const numbers = text.match(/\d+/g) ?? []
  const words = searchTerms(text.replace(/\d+|[年月日년월일]/g, ' ')).filter(word => !FILLER.test(word))
  const monthAt = numbers.length === 1 || numbers.length === 2 ? words.findLastIndex(word => months.get(word)?.size === 1) : -1
  const others = words.filter((_, index) => index !== monthAt)
  const fits = (date: string | undefined) =>
    date && others.every(word => weekdays.get(word)?.has(new Date(date).getUTCDay())) ? date : undefined
  const readings = (dayFirst: string | undefined, monthFirst: string | undefined): DayReadings => ({
    day_first: fits(dayFirst),
    month_first: fits(monthFirst),
  })
  const only = (date: string | undefined) => readings(date, date)
  const [first = '', second, third] = numbers

  if (numbers.length === 0) {
    if (!fair.startsOn) return {}
    if (dayNumber) return only(addDays(fair.startsOn, Number(dayNumber) - 1))
    const { startsOn } = fair
    const twoWeeks = Array.from({ length: 14 }, (_, index) => addDays(startsOn, index))
    const named = twoWeeks.filter(date => isInFair(date, fair) && fits(date))
    return named.length === 1 && words.length > 0 ? only(named[0]) : {}
  }
  if (monthAt >= 0) {
    const [month = 0] = months.get(words[monthAt] ?? '') ?? []
    // "15-17 March" is no day of 2017.
    if (/\d\s*[-–/&+]\s*\d/.test(text)) return {}
    const [day, year] = first.length === 4 ? [second, first] : [first, second]
    return only(dateOf(year, String(month + 1), day, fair))
  }
  // A date cell that has lost its format.
  if (/^[45]\d{4}$/.test(text)) return only(addDays(SPREADSHEET_DAY_ZERO, Number(text)))
  if (numbers.length > 3) return {}
  if (first.length === 4) return only(dateOf(first, second, third, fair))
  if (/[月월]/.test(text)) return only(dateOf(third, first, second, fair))
  const [dayFirst, monthFirst] = [dateOf(third, second, first, fair), dateOf(third, first, second, fair)]
  // With dots, the day comes first wherever they are the custom.
  return /\d\.\s*\d/.test(text) ? only(dayFirst) : readings(dayFirst, monthFirst)
}

/** Whether a text that `readDay` cannot read still speaks of a day, as "Tuesday: workshops" does. */
export function mentionsDay(text: string): boolean {
  const { months, weekdays } = loadWords()
  const words = searchTerms(text)
  const hasName = words.some(word => (weekdays.has(word) && word.length > 2) || (months.has(word) && /\d/.test(text)))
  return hasName || DAY_NUMBER.test(words.join(' ')) || /\d[./-]\d+[./-]/.test(text)
}

function dateOf(year: string | undefined, month = '', day = '', fair: FairDates): string | undefined {
  const years = year
    ? [year.length === 2 ? `20${year}` : year]
    : [fair.startsOn, fair.endsOn].flatMap(date => date?.slice(0, 4) ?? [])
  const dates = years
    .map(each => `${each}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`)
    .filter(date => /^\d{4}-\d\d-\d\d$/.test(date) && isCalendarDate(date))
  return dates.find(date => isInFair(date, fair)) ?? dates[0]
}

export const isAmbiguous = ({ day_first: one, month_first: other }: DayReadings) => !!one && !!other && one !== other

/** The order of a whole file, if some of its days exist and lie in the fair only in that order, and none only in the other. */
export function orderOf(days: DayReadings[], fair: FairDates): DateOrder | undefined {
  const isGood = (date: string | undefined) => !!date && isInFair(date, fair)
  const needsDayFirst = days.some(day => isGood(day.day_first) && !isGood(day.month_first))
  const needsMonthFirst = days.some(day => isGood(day.month_first) && !isGood(day.day_first))
  if (needsDayFirst === needsMonthFirst) return undefined
  return needsDayFirst ? 'day_first' : 'month_first'
}
