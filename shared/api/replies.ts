import * as v from 'valibot'

export const Failure = v.object({ error: v.object({ code: v.string(), message: v.string() }) })

export const Created = v.object({ id: v.string() })

export interface List<T> {
  items: T[]
  next: string | null
}

export function listOf<T extends v.GenericSchema>(item: T) {
  return v.object({ items: v.array(item), next: v.nullable(v.string()) })
}

/** The server's word on one item of a batch. With any outcome but `rejected`, the item is stored. */
export const Receipt = v.object({ id: v.nullable(v.string()), outcome: v.string(), reason: v.optional(v.string()) })
export type Receipt = v.InferOutput<typeof Receipt>

export const Receipts = v.object({ results: v.array(Receipt) })
