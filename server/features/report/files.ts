// The report as a PDF, and its attendance as a spreadsheet.
import type { H3Event } from 'h3'
import type { SignPaper } from '#shared/api/print'
import { t } from '#shared/i18n'
import { findLogo } from '#server/features/brand/logos'
import { loadTally } from '#server/features/dashboard/totals'
import { loadEventRow } from '#server/features/events/events'
import { withJob } from '#server/features/print/jobs'
import { sendPdf } from '#server/features/print/replies'
import type { Db } from '#server/platform/db/schema'
import { sendTable } from '#server/platform/http/replies'
import type { SpreadsheetFormat } from '#server/platform/spreadsheets'
import { attendanceOf, loadReport } from './report'

const COLUMNS = ['kind', 'date', 'area', 'session', 'from', 'to', 'guests', 'people', 'expected', 'seats'] as const
type Row = Partial<Record<(typeof COLUMNS)[number], string | number | null>>

export async function sendAttendance(http: H3Event, db: Db, eventId: string, format: SpreadsheetFormat): Promise<void> {
  const counted = await loadTally(db, eventId)
  const { checkedIn, people, expected, days, areas, sessions } = attendanceOf(counted)
  const rooms = new Map(counted.venue.areas.map(({ id, name }) => [id, name]))
  const rows: Row[] = [
    { kind: 'fair', guests: checkedIn, people, expected },
    ...days.map(day => ({ kind: 'day', ...day })),
    ...areas.flatMap(area => [
      { kind: 'area', ...area, area: area.name, seats: area.capacity },
      ...area.days.map(day => ({ kind: 'area day', ...day, area: area.name, seats: area.capacity })),
    ]),
    ...sessions.map(talk => ({
      kind: 'session',
      ...talk,
      area: rooms.get(talk.areaId),
      session: talk.name,
      seats: talk.capacity,
    })),
  ]
  const cells = rows.map(row => COLUMNS.map(column => String(row[column] ?? '')))
  await sendTable(http, counted.event.name, { name: 'attendance', header: [...COLUMNS], batches: [cells] }, format)
}

export async function sendReportPdf(http: H3Event, db: Db, eventId: string, paper: SignPaper): Promise<void> {
  const { id, name, timezone, color, logoId } = await loadEventRow(db, eventId)
  const logo = logoId ? await findLogo(db, logoId, 'print') : undefined
  const report = await loadReport(db, eventId)
  await withJob(async job => {
    const plan = await job.layOutReport({ id, name, timezone, color, logo }, report, paper)
    await sendPdf(http, { job, plan, title: t('report.file', { name }) })
  })
}
