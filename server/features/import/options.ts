import * as v from 'valibot'
import { problemOfIssue } from '#shared/api/fields'
import { ImportOptions } from '#shared/api/import'
import { refusalOf } from '#server/platform/refusal'

export function importOptionsOf(query: Record<string, unknown>): ImportOptions {
  const parsed = v.safeParse(ImportOptions, { ...query }, { abortEarly: true })
  if (!parsed.success) throw refusalOf(problemOfIssue(parsed.issues[0]))
  return parsed.output
}
