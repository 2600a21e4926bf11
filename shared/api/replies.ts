import * as v from 'valibot'

/** What fills the gaps of a code's sentence. Where a code has several sentences, `cause` says which. */
const Params = v.record(v.string(), v.nullable(v.union([v.string(), v.number(), v.boolean()])))

export const ProblemCode = v.object({ code: v.string(), params: Params })

export const Failure = v.object({ error: v.object({ code: v.string(), message: v.string(), params: v.optional(Params) }) })

export const Created = v.object({ id: v.string() })

export interface List<T> {
  items: T[]
  next: string | null
}

export function listOf<T extends v.GenericSchema>(item: T) {
  return v.object({ items: v.array(item), next: v.nullable(v.string()) })
}

/** The server's word on one item of a batch. With any outcome but `rejected`, the item is stored. */
export const Receipt = v.object({
  id: v.nullable(v.string()),
  outcome: v.string(),
  reason: v.optional(v.string()),
  code: v.optional(v.string()),
  params: v.optional(Params),
})
export type Receipt = v.InferOutput<typeof Receipt>

export const Receipts = v.object({ results: v.array(Receipt) })
