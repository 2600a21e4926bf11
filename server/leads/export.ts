import type { Lead } from '#shared/api/leads'
import { timeCell } from '../spreadsheet'

/** A lead with neither details nor notes would be an empty row, and is left out. Booking codes are tickets and never appear. */
export function leadRows(leads: Lead[], timezone: string): string[][] {
  const rows = leads
    .filter(({ outcome, notes }) => outcome === 'lead_captured' || notes.length > 0)
    .reverse()
    .map(({ name, email, company, notes, phone, source, capturedAt }) => [
      name,
      email,
      company,
      notes.map(({ text }) => text).join('\n\n'),
      phone,
      source,
      timeCell(Date.parse(capturedAt), timezone),
    ])
  return [['name', 'email', 'company', 'notes', 'phone', 'source', 'captured'], ...rows]
}
