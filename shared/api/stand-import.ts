import * as v from 'valibot'
import { LIMITS } from '../limits'
import { columnsParam, ImportOptions, ImportPreview, Layout, Outcome } from './import'
import { organiser, type Operations } from './operation'
import { StandDetails } from './stands'

export const STAND_FIELDS = ['name', 'hall', 'number', 'email'] as const satisfies (keyof StandDetails)[]
export const STAND_COLUMNS = [...STAND_FIELDS, 'ignore'] as const

export const StandImportOptions = v.object({
  ...v.pick(ImportOptions, ['encoding', 'separator', 'sheet', 'headerRow']).entries,
  columns: columnsParam(STAND_COLUMNS),
})
export type StandImportOptions = v.InferOutput<typeof StandImportOptions>

/** A stand that a row adds, or with `before` changes. */
const StandChange = v.object({ row: v.number(), ...StandDetails.entries, before: v.optional(StandDetails) })
export type StandChange = v.InferOutput<typeof StandChange>

export const StandImportReport = v.object({
  ...v.omit(Outcome, ['guessable', 'withoutCode']).entries,
  changes: v.array(StandChange),
  /** The stands that the list does not name. They stay. */
  missing: v.array(v.object({ id: v.string(), ...StandDetails.entries })),
})
export type StandImportReport = v.InferOutput<typeof StandImportReport>

export const StandImportPreview = v.object({
  layout: v.object({
    ...Layout.entries,
    columns: v.array(v.object({ heading: v.string(), field: v.picklist(STAND_COLUMNS), samples: v.array(v.string()) })),
  }),
  problem: ImportPreview.entries.problem,
  outcome: v.optional(StandImportReport),
})
export type StandImportPreview = v.InferOutput<typeof StandImportPreview>

const standList = { who: organiser, body: 'file', maxBytes: LIMITS.fileBytes, query: StandImportOptions } as const

export const STAND_IMPORT_OPERATIONS = {
  'POST /events/:event/exhibitors/import': { summary: 'Import a list of stands', ...standList, reply: StandImportReport },
  'POST /events/:event/exhibitors/import/preview': {
    summary: 'Say what importing a list of stands would do',
    ...standList,
    reply: StandImportPreview,
  },
} as const satisfies Operations
