import type * as v from 'valibot'
import type { Role } from '../roles'
import type { QuerySchema } from './query'

export interface Operation {
  summary: string
  who: 'anyone' | readonly Role[]
  /**
   * Whether an organiser who is limited to one event may call it. Unless this says otherwise, it may if the path has an `:event`.
   * `own_event`: the handler keeps it to its event. `all_events`: it is refused.
   */
  scope?: 'own_event' | 'all_events'
  /** FOYER_METRICS_TOKEN opens it too. */
  takesMetricsToken?: true
  body?: v.GenericSchema | 'file'
  /** The body as documented, where `body` leaves a batch's items to be checked one by one. */
  documentedBody?: v.GenericSchema
  maxBytes?: number
  query?: QuerySchema
  status?: 201 | 204
  /** JSON of this shape, or a file of this media type. */
  reply?: v.GenericSchema | `${string}/${string}`
}

export type Operations = Record<string, Operation>

/** The names after a colon in an operation's path. */
export type PathParam<Path> = Path extends `${string}:${infer Rest}`
  ? Rest extends `${infer Param}/${infer Tail}`
    ? Param | PathParam<Tail>
    : Rest
  : never

export const organiser = ['organiser'] as const
export const helpDeskOrOrganiser = ['organiser', 'help_desk'] as const
export const standOrOrganiser = ['organiser', 'exhibitor'] as const
export const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'
