import { LIMITS } from '../limits'
import { ScanSelection } from './desk-scans'
import { GuestSelection } from './guests'
import { organiser, XLSX_TYPE, type Operations } from './operation'

const someGuests = { summary: 'Export these guests', who: organiser, body: GuestSelection, maxBytes: LIMITS.selectionBytes }
const someScans = { summary: 'Export these scans', who: organiser, body: ScanSelection, maxBytes: LIMITS.selectionBytes }

export const EXPORT_OPERATIONS = {
  'GET /events/:event/guests.csv': { summary: 'Export the guests with their attendance', who: organiser, reply: 'text/csv' },
  'GET /events/:event/guests.xlsx': { summary: 'Export the guests with their attendance', who: organiser, reply: XLSX_TYPE },
  'GET /events/:event/scans.csv': { summary: 'Export the scan log', who: organiser, reply: 'text/csv' },
  'GET /events/:event/scans.xlsx': { summary: 'Export the scan log', who: organiser, reply: XLSX_TYPE },
  'POST /events/:event/guests.csv': { ...someGuests, reply: 'text/csv' },
  'POST /events/:event/guests.xlsx': { ...someGuests, reply: XLSX_TYPE },
  'POST /events/:event/scans.csv': { ...someScans, reply: 'text/csv' },
  'POST /events/:event/scans.xlsx': { ...someScans, reply: XLSX_TYPE },
} as const satisfies Operations
