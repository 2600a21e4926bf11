import * as v from 'valibot'
import type { Receipt } from '#shared/api/replies'
import { problemOfIssue } from '#shared/fields'
import { LIMITS } from '#shared/limits'
import { describeProblem, type Problem } from '#shared/problem'
import { refusal } from './refusal'

export function checkBatchSize(items: unknown[]): void {
  if (items.length > LIMITS.batchItems)
    throw refusal('too_large.batch', { max: String(LIMITS.batchItems), size: String(items.length) })
}

/** The id is echoed as it was sent, so that the sender recognises it. */
export function sentId(item: unknown): string | null {
  return v.is(v.object({ id: v.pipe(v.string(), v.maxLength(LIMITS.nameLength)) }), item) ? item.id : null
}

/** A `Refusal` is a problem too. */
export function rejection(item: unknown, { code, params }: Problem): Receipt {
  return { id: sentId(item), outcome: 'rejected', reason: describeProblem({ code, params }), code, params }
}

export function parseItem<T>(schema: v.GenericSchema<unknown, T>, item: unknown): { item: T } | { problem: Problem } {
  const parsed = v.safeParse(schema, item, { abortEarly: true })
  return parsed.success ? { item: parsed.output } : { problem: problemOfIssue(parsed.issues[0], 'item') }
}
