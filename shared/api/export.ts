import { organiser, XLSX_TYPE, type Operations } from './operation'

export const EXPORT_OPERATIONS = {
  'GET /events/:event/guests.csv': { summary: 'Export the guests with their attendance', who: organiser, reply: 'text/csv' },
  'GET /events/:event/guests.xlsx': { summary: 'Export the guests with their attendance', who: organiser, reply: XLSX_TYPE },
  'GET /events/:event/scans.csv': { summary: 'Export the scan log', who: organiser, reply: 'text/csv' },
  'GET /events/:event/scans.xlsx': { summary: 'Export the scan log', who: organiser, reply: XLSX_TYPE },
} as const satisfies Operations
