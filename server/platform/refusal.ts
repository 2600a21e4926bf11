import '#shared/i18n/english'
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

/** Every other code is answered with 422. */
const STATUS: Record<string, number> = {
  bad_request: 400,
  no_token: 401,
  unknown_token: 401,
  revoked_token: 401,
  forbidden: 403,
  not_found: 404,
  wrong_method: 405,
  too_large: 413,
  too_fast: 429,
  server_fault: 500,
  storage_full: 503,
  storage_down: 503,
}

export function refusal(key: ProblemKey, params?: Params, waitMs?: number): Refusal {
  return refusalOf(problem(key, params), waitMs)
}

export function refusalOf(found: Problem, waitMs?: number): Refusal {
  const retryAfterSeconds = waitMs === undefined ? undefined : Math.ceil(waitMs / 1000)
  return new Refusal(STATUS[found.code] ?? 422, found.code, describeProblem(found), retryAfterSeconds, found.params)
}

export const badInput = (message: string, code = 'bad_input') => new Refusal(422, code, message)
export const forbidden = (message: string) => new Refusal(403, 'forbidden', message)
export const notFound = (thing: string) => new Refusal(404, 'not_found', `There is no such ${thing}.`)
export const tooLarge = (message: string) => new Refusal(413, 'too_large', message)
export const tooFast = (message: string, waitMs: number) => new Refusal(429, 'too_fast', message, Math.ceil(waitMs / 1000))
