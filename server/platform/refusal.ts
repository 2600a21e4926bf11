import '#shared/i18n/english'
import { statusOf } from '#shared/api/errors'
import type { Params } from '#shared/i18n'
import { describeProblem, problem, type Problem, type ProblemKey } from '#shared/problem'

/** A request that cannot be met, in words for the person who made it. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly retryAfterSeconds?: number,
    readonly params: Params = {},
  ) {
    super(message)
  }
}

export function refusal(key: ProblemKey, params?: Params, waitMs?: number): Refusal {
  return refusalOf(problem(key, params), waitMs)
}

export function refusalOf(found: Problem, waitMs?: number): Refusal {
  const retryAfterSeconds = waitMs === undefined ? undefined : Math.ceil(waitMs / 1000)
  return new Refusal(statusOf(found.code), found.code, describeProblem(found), retryAfterSeconds, found.params)
}

export const badInput = (message: string, code = 'bad_input') => new Refusal(422, code, message)
export const forbidden = (message: string) => new Refusal(403, 'forbidden', message)
export const notFound = (thing: string) => new Refusal(404, 'not_found', `There is no such ${thing}.`)
export const tooLarge = (message: string) => new Refusal(413, 'too_large', message)
export const tooFast = (message: string, waitMs: number) => new Refusal(429, 'too_fast', message, Math.ceil(waitMs / 1000))
