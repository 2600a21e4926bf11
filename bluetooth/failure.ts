export type Reason =
  | 'cancelled'
  | 'blocked'
  | 'unreachable'
  | 'no_service'
  | 'refused'
  | 'unreadable'
  | 'full'
  | 'code_needed'
  | 'wrong_code'
  | 'sync_failed'
  | 'needs_transfer'
  | 'timeout'
  | 'stopped'
  | 'lost'

export class ReceiverFailure extends Error {
  constructor(readonly reason: Reason) {
    super(reason)
  }
}

/** For a `catch`: names a browser's error by the step that it broke. `notFound` is what NotFoundError means in that step. */
export function failAs(reason: Reason, notFound = reason) {
  return (error: unknown): never => {
    if (error instanceof ReceiverFailure) throw error
    throw new ReceiverFailure(error instanceof Error && error.name === 'NotFoundError' ? notFound : reason)
  }
}
