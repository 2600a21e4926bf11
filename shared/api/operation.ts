import type * as v from 'valibot'
import { LIMITS } from '../limits'
import type { Role } from '../roles'

export interface Operation {
  summary: string
  who: 'anyone' | readonly Role[]
  /** FOYER_METRICS_TOKEN opens it too. */
  takesMetricsToken?: true
  body?: v.GenericSchema | 'file'
  /** The body as documented, where `body` leaves a batch's items to be checked one by one. */
  documentedBody?: v.GenericSchema
  maxBytes?: number
  query?: Record<string, string>
  status?: 201 | 204
  /** JSON of this shape, or a file of this media type. */
  reply?: v.GenericSchema | `${string}/${string}`
}

export type Operations = Record<string, Operation>

export const organiser = ['organiser'] as const
export const standOrOrganiser = ['organiser', 'exhibitor'] as const
export const paged = { limit: `Items in a page, up to ${LIMITS.pageItems}.`, cursor: 'The `next` of the page before.' }
export const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'
