import * as v from 'valibot'
import { Id, list, oneOf, rule } from '../fields'
import { LIMITS } from '../limits'
import { organiser, type Operations } from './operation'
import { rawParam } from './query'
import { ProblemCode } from './replies'

/** What a column of a guest list can mean. */
export const FIELDS = [
  'code',
  'name',
  'firstName',
  'lastName',
  'email',
  'company',
  'ticketType',
  'status',
  'paid',
  'blocked',
  'shares',
  'consent',
  'optOut',
  'attention',
  'extra',
  'ignore',
] as const
export type Field = (typeof FIELDS)[number]

/** Several columns may have one of these meanings, and only one column any other. */
export const REPEATABLE_FIELDS: readonly Field[] = ['attention', 'extra', 'ignore']

/** Where two of these read a file equally well, the earlier one is assumed. */
export const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'utf-32le',
  'utf-32be',
  'windows-1252',
  'windows-1250',
  'macintosh',
  'cp850',
  'iso-8859-15',
  'iso-8859-2',
  'windows-1254',
  'windows-1257',
  'windows-1251',
  'koi8-r',
  'windows-1253',
  'windows-1255',
  'windows-1256',
  'shift_jis',
  'gb18030',
  'big5',
  'euc-kr',
  'euc-jp',
] as const
export type Encoding = (typeof ENCODINGS)[number]

export const SEPARATORS = [',', ';', '\t', '|'] as const

const Single = v.string(rule('not_single'))
export function columnsParam<const T extends readonly string[]>(fields: T) {
  const columns = v.pipe(
    Single,
    v.transform(list => list.split(',')),
    v.array(oneOf(fields)),
  )
  return rawParam(`What each column holds, separated by commas: ${fields.join(', ')}.`, columns)
}
const RowNumber = v.pipe(Single, v.regex(/^\d{1,7}$/, rule('not_whole_number')), v.transform(Number))
const Switch = v.pipe(
  oneOf(['true', 'false']),
  v.transform(value => value === 'true'),
)

/** The query of an import and of its preview. Whatever it leaves out is worked out from the file. */
export const ImportOptions = v.object({
  encoding: rawParam(`Of a text file: one of ${ENCODINGS.join(', ')}.`, oneOf(ENCODINGS)),
  separator: rawParam(
    'Of a text file: the character between cells.',
    v.pipe(Single, v.regex(/^[^"\r\n]$/, rule('not_one_character'))),
  ),
  sheet: rawParam("Of a workbook: the sheet's name.", Single),
  headerRow: rawParam('The row with the headings, or 0 for none.', RowNumber),
  columns: columnsParam(FIELDS),
  makeCodes: rawParam('`true` makes a code for every row without one.', Switch),
  ownCodes: rawParam("`true` adds a code of Foyer's own to every code that is easy to guess.", Switch),
  overwriteEdits: rawParam('`true` lets the list undo changes that were made by hand.', Switch),
  job: rawParam('A UUID under which to ask for progress.', Id),
})
export type ImportOptions = v.InferOutput<typeof ImportOptions>

export const RowReason = v.object({ row: v.number(), reason: v.string(), ...ProblemCode.entries })
export type RowReason = v.InferOutput<typeof RowReason>

export const Outcome = v.object({
  created: v.number(),
  updated: v.number(),
  unchanged: v.number(),
  skipped: v.array(RowReason),
  /** Rows that were imported and deserve a look. */
  notes: v.array(RowReason),
  /** Each change by hand that stays although the list says otherwise. */
  kept: v.optional(v.array(RowReason)),
  warnings: v.array(v.string()),
  /** The same warnings, in the same order. */
  warningCodes: v.array(ProblemCode),
  /** Guests who have only codes that can be guessed. */
  guessable: v.number(),
  /** Rows that were skipped for an empty code, which `makeCodes` takes in. */
  withoutCode: v.number(),
})
export type ImportOutcome = v.InferOutput<typeof Outcome>

const MissingGuest = v.object({ id: v.string(), name: v.string(), email: v.string(), checkedIn: v.boolean() })
export type MissingGuest = v.InferOutput<typeof MissingGuest>

export const ImportReport = v.object({ ...Outcome.entries, missing: v.array(MissingGuest) })
export type ImportReport = v.InferOutput<typeof ImportReport>

/** How a file was read. A workbook has sheets, and a text file an encoding and a separator. */
export const Layout = v.object({
  encoding: v.optional(v.picklist(ENCODINGS)),
  separator: v.optional(v.string()),
  sheet: v.optional(v.string()),
  sheets: v.array(v.string()),
  /** 0 where the list has no headings. */
  headerRow: v.number(),
  columns: v.array(v.object({ heading: v.string(), field: v.picklist(FIELDS), samples: v.array(v.string()) })),
})
export type Layout = v.InferOutput<typeof Layout>

const SampleGuest = v.object({
  row: v.number(),
  code: v.string(),
  name: v.string(),
  email: v.string(),
  company: v.string(),
  ticketType: v.string(),
  status: v.string(),
})

export const ImportPreview = v.object({
  layout: Layout,
  /** Why an import with these options would be refused. */
  problem: v.optional(v.object({ ...ProblemCode.entries, message: v.string() })),
  /** What it would do otherwise, with the first of its skipped rows and notes. */
  outcome: v.optional(v.object({ ...Outcome.entries, skippedCount: v.number(), missingCount: v.number() })),
  guests: v.array(SampleGuest),
})
export type ImportPreview = v.InferOutput<typeof ImportPreview>

/** `total` is 0 while the file is being read. */
export const ImportProgress = v.object({ done: v.number(), total: v.number() })
export type ImportProgress = v.InferOutput<typeof ImportProgress>

export const GuestIds = v.object({ guestIds: list(Id, LIMITS.pageItems) })
export const Cancelled = v.object({ cancelled: v.number() })

const guestList = { who: organiser, body: 'file', maxBytes: LIMITS.fileBytes, query: ImportOptions } as const

export const IMPORT_OPERATIONS = {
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
