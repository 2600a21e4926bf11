import * as v from 'valibot'
import { rule } from '../fields'
import { LIMITS } from '../limits'

/** An operation's query. Parameters that it does not name are ignored. */
export type QuerySchema = v.ObjectSchema<v.ObjectEntries, undefined>

/** A query parameter. `schema` gets one text: the server refuses a repeated parameter, and takes an empty one as absent. */
export function param<S extends v.GenericSchema, const D extends v.InferInput<S> | undefined = undefined>(
  description: string,
  schema: S,
  fallback?: D,
) {
  return { ...v.optional(schema, fallback as D), description }
}

/** A parameter whose schema gets what was sent, even an empty text or a list of repeats. */
export function rawParam<S extends v.GenericSchema>(description: string, schema: S) {
  return { ...param(description, schema), isRaw: true }
}

export const textParam = (description: string) => param(description, v.string())

/** Is `true` if it is there at all, with whatever value. */
export const presenceParam = (description: string) =>
  rawParam(
    description,
    v.pipe(
      v.unknown(),
      v.transform(() => true),
    ),
  )

export function count(message = rule('not_whole_number')) {
  return v.pipe(v.string(), v.regex(/^\d{1,15}$/, message), v.transform(Number))
}

const LIMIT_RULE = rule('not_between', { min: 1, max: LIMITS.pageItems })

export const Page = v.object({
  limit: param(
    `Items in a page, up to ${LIMITS.pageItems}.`,
    v.pipe(count(), v.minValue(1, LIMIT_RULE), v.maxValue(LIMITS.pageItems, LIMIT_RULE)),
    '100',
  ),
  cursor: param('The `next` of the page before.', count(rule('not_cursor'))),
})
/** `cursor` is the position of the previous page's last item. */
export type Page = v.InferOutput<typeof Page>

export const SORT_ORDERS = ['asc', 'desc'] as const
export type SortOrder = (typeof SORT_ORDERS)[number]
