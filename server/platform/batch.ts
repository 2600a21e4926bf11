import * as v from 'valibot'
import { describeIssue } from '#shared/api/fields'
import type { Receipt } from '#shared/api/replies'
import { LIMITS } from '#shared/limits'
import { tooLarge } from './refusal'

export function checkBatchSize(items: unknown[]): void {
  if (items.length > LIMITS.batchItems)
    throw tooLarge(`A batch holds at most ${LIMITS.batchItems} items, and this one has ${items.length}.`)
}

/** The id is echoed as it was sent, so that the sender recognises it. */
export function sentId(item: unknown): string | null {
  return v.is(v.object({ id: v.pipe(v.string(), v.maxLength(LIMITS.nameLength)) }), item) ? item.id : null
}

export function rejection(item: unknown, reason: string): Receipt {
  return { id: sentId(item), outcome: 'rejected', reason }
}

export function parseItem<T>(schema: v.GenericSchema<unknown, T>, item: unknown): { item: T } | { reason: string } {
  const parsed = v.safeParse(schema, item, { abortEarly: true })
  return parsed.success ? { item: parsed.output } : { reason: describeIssue(parsed.issues[0], 'The item') }
}
