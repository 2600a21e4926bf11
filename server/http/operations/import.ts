import {
  Cancelled,
  ENCODINGS,
  FIELDS,
  GuestIds,
  ImportPreview,
  ImportProgress,
  ImportReport,
  type ImportOptions,
} from '#shared/api/import'
import { LIMITS } from '#shared/limits'
import { organiser, type Operations } from '../operation'

const query = {
  encoding: `Of a text file: one of ${ENCODINGS.join(', ')}.`,
  separator: 'Of a text file: the character between cells.',
  sheet: "Of a workbook: the sheet's name.",
  headerRow: 'The row with the headings, or 0 for none.',
  columns: `What each column holds, separated by commas: ${FIELDS.join(', ')}.`,
  makeCodes: '`true` makes a code for every row without one.',
  ownCodes: "`true` adds a code of Foyer's own to every code that is easy to guess.",
  job: 'A UUID under which to ask for progress.',
} satisfies Record<keyof ImportOptions, string>

const guestList = { who: organiser, body: 'file', maxBytes: LIMITS.fileBytes, query } as const

export const IMPORT = {
  'POST /events/:event/guests/import': { summary: 'Import a guest list', ...guestList, reply: ImportReport },
  'POST /events/:event/import/preview': {
    summary: 'Say what importing a guest list would do',
    ...guestList,
    reply: ImportPreview,
  },
  'GET /events/:event/import/jobs/:job': { summary: 'How far a running import is', who: organiser, reply: ImportProgress },
  'POST /events/:event/import/cancellations': {
    summary: 'Cancel guests whom a list no longer names',
    who: organiser,
    body: GuestIds,
    reply: Cancelled,
  },
} as const satisfies Operations
