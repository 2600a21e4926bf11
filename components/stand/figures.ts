// A stand's own report. It comes from the leads on the phone, so it works offline and can hold nothing of another stand.
import { dayAround, hoursSpanning, type Calendar } from '#shared/admission/calendar'
import { partOf, type BarRow, type Figure } from '#shared/figures'
import { t } from '#shared/i18n'
import { authorName, BEST_RATING, type Lead } from '#shared/leads/model'
import { describeDay, wallClock } from '#shared/time'

const GOOD_RATING = BEST_RATING - 1

function countEach<Key>(keys: Key[]): Map<Key, number> {
  const counts = new Map<Key, number>()
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1)
  return counts
}

export function standFigures(leads: Lead[], calendar: Calendar, now = Date.now()) {
  const times = leads.map(({ capturedAt }) => Date.parse(capturedAt))
  const byDay = countEach(times.map(at => dayAround(at, calendar).date))
  const byHour = countEach(times.map(at => `${wallClock(at, calendar.timezone).time.slice(0, 2)}:00`))
  const partWhere = (matches: (lead: Lead) => unknown) => partOf(leads.filter(matches).length, leads.length)
  const rowOf = ([label, count]: [string, number]): BarRow => ({ key: label, label, ...partOf(count, leads.length) })
  const commonFirst = (labels: string[]) => [...countEach(labels)].sort((a, b) => b[1] - a[1]).map(rowOf)

  const today = byDay.get(dayAround(now, calendar).date) ?? 0
  const headlines: Figure[] = [
    { key: 'leads', label: t('report.leads'), value: leads.length, note: t('stand.charts.today', { count: today }) },
    { key: 'details', label: t('stand.charts.withDetails'), ...partWhere(({ outcome }) => outcome === 'lead_captured') },
    {
      key: 'rated',
      label: t('stand.charts.ratedWell', { count: GOOD_RATING }),
      ...partWhere(({ rating }) => rating >= GOOD_RATING),
    },
    { key: 'followUp', label: t('stand.charts.toFollowUp'), ...partWhere(({ followUp }) => followUp) },
  ]
  const days = [...byDay].sort(([a], [b]) => a.localeCompare(b)).map(day => ({ ...rowOf(day), label: describeDay(day[0]) }))
  const charts = [
    { key: 'by-day', title: t('stand.charts.byDay'), rows: days.length > 1 ? days : [] },
    {
      key: 'by-colleague',
      title: t('stand.charts.byColleague'),
      rows: commonFirst(leads.map(lead => authorName(lead.capturedBy))),
    },
    { key: 'by-tag', title: t('stand.charts.byTag'), rows: commonFirst(leads.flatMap(({ tags }) => tags)) },
  ]
  return {
    headlines,
    hours: hoursSpanning([...byHour.keys()], calendar).map(from => ({ from, count: byHour.get(from) ?? 0 })),
    charts: charts.filter(({ rows }) => rows.length > 0),
  }
}
