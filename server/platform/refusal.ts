import '#shared/i18n/english'
import { statusOf } from '#shared/api/errors'
import type { Params } from '#shared/i18n'
import { describeProblem, problem, type Problem, type ProblemKey } from '#shared/problem'

/** A request that cannot be met. The error handler turns it into the answer. */
export class Refusal extends Error implements Problem {
  readonly status: number
  readonly code: string
  readonly params: Params

  constructor(
    found: Problem,
    readonly retryAfterSeconds?: number,
  ) {
    super(describeProblem(found))
    this.status = statusOf(found.code)
    this.code = found.code
    this.params = found.params
  }
}

export function refusal(key: ProblemKey, params?: Params, waitMs?: number): Refusal {
  return new Refusal(problem(key, params), waitMs === undefined ? undefined : Math.ceil(waitMs / 1000))
}
