// The report's figures as people read them. The screen and the PDF only draw what this gives.
import type { Report } from './api/report'
import { formatPercent, joinFacts, t } from './i18n'
import { describeDay } from './time'

export const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0)

export const shareOf = (part: number, whole: number): number => (whole > 0 ? part / whole : 0)

/** "of 3,000, 11%", to stand after the part. */
export const describeWhole = (part: number, whole: number): string =>
  t('report.ofWhole', { whole, percent: formatPercent(shareOf(part, whole)) })

export interface Figure {
  key: string
  label: string
  value: number
  note: string
  /** From 0 to 1, where the figure has a whole. */
  share?: number
}

/** A line of a chart with horizontal bars. */
export interface BarRow extends Figure {
  detail?: string
}

export interface BarSection {
  key: 'days' | 'types' | 'areas' | 'sessions' | 'stands'
  title: string
  text: string
  rows: BarRow[]
}

export const partOf = (value: number, whole: number) => ({
  value,
  note: describeWhole(value, whole),
  share: shareOf(value, whole),
})

export function headlinesOf({ checkedIn, expected, noShows, isFinal, days, leads, stands }: Report): Figure[] {
  const [busiest] = days.toSorted((a, b) => b.guests - a.guests)
  const withLeads = stands.filter(stand => stand.leads > 0).length
  return [
    { key: 'came', label: t('report.came'), ...partOf(checkedIn, expected) },
    { key: 'noShows', label: isFinal ? t('report.noShows') : t('report.notYet'), ...partOf(noShows, expected) },
    {
      key: 'busiest',
      label: t('report.busiestDay'),
      value: busiest?.guests ?? 0,
      note: busiest?.guests ? describeDay(busiest.date) : '',
    },
    { key: 'leads', label: t('report.leads'), value: leads, note: t('report.atStands', { withLeads, count: stands.length }) },
  ]
}

export function describeHours({ date, guests, hours }: Report['days'][number]): string {
  const [peak] = hours.toSorted((a, b) => b.guests - a.guests)
  return peak?.guests ? t('report.hours.summary', { day: describeDay(date), count: guests, from: peak.from }) : describeDay(date)
}

/** Those that have any rows. */
export function sectionsOf(report: Report): BarSection[] {
  const rows = { days: dayRows, types: typeRows, areas: areaRows, sessions: sessionRows, stands: standRows }
  return (Object.keys(rows) as BarSection['key'][])
    .map(key => ({ key, title: t(`report.${key}.title`), text: t(`report.${key}.text`), rows: rows[key](report) }))
    .filter(section => section.rows.length > 0)
}

function dayRows({ days }: Report): BarRow[] {
  return days.map(({ date, guests, people, expected }) => ({
    key: date,
    label: describeDay(date),
    detail: people > guests ? t('report.withGroups', { count: people }) : undefined,
    ...partOf(guests, expected),
  }))
}

function typeRows({ ticketTypes, isFinal }: Report): BarRow[] {
  return ticketTypes.map(({ name, checkedIn, expected, noShows: count }) => ({
    key: JSON.stringify(name),
    label: name === null ? t('report.types.others') : name || t('report.types.none'),
    detail: isFinal ? t('report.types.noShows', { count }) : t('report.types.notYet', { count }),
    ...partOf(checkedIn, expected),
  }))
}

// More days than this do not fit on the line.
const AREA_DAYS_SHOWN = 4

function areaRows({ areas, checkedIn }: Report): BarRow[] {
  return areas.map(({ id, name, guests, days }) => ({
    key: id,
    label: name,
    detail:
      days.length > 1 && days.length <= AREA_DAYS_SHOWN
        ? joinFacts(...days.map(day => t('report.areas.onDay', { day: describeDay(day.date), guests: day.guests })))
        : undefined,
    ...partOf(guests, checkedIn),
  }))
}

function sessionRows({ sessions, areas }: Report): BarRow[] {
  const rooms = new Map(areas.map(({ id, name }) => [id, name]))
  const most = Math.max(...sessions.map(({ people }) => people))
  return sessions.map(({ id, name, areaId, date, from, to, people, capacity }) => ({
    key: id,
    label: name,
    detail: joinFacts(describeDay(date), `${from}–${to}`, rooms.get(areaId)),
    ...(capacity ? partOf(people, capacity) : { value: people, note: '', share: shareOf(people, most) }),
  }))
}

function standRows({ stands, leads: all }: Report): BarRow[] {
  return stands.map(({ id, name, leads }) => ({
    key: id,
    label: name,
    value: leads,
    note: t('report.stands.ofAll', { all }),
    share: shareOf(leads, stands[0]?.leads ?? 0),
  }))
}
