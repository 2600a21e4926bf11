import { textParam } from '#server/platform/http/query'
import { badInput } from '#server/platform/refusal'

/** A parameter that names one of `options`. The first is the default. */
export function choiceParam<T extends string>(query: Record<string, unknown>, name: string, ids: readonly T[]): T {
  const given = textParam(query, name)?.toLowerCase()
  const chosen = ids.find(id => given === undefined || id === given)
  if (!chosen) throw badInput(`${name} must be one of ${ids.join(', ')}.`)
  return chosen
}
