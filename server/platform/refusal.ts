import '#shared/i18n/english'

/** A request that cannot be met, in words for the person who made it. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly retryAfterSeconds?: number,
  ) {
    super(message)
  }
}

export const badInput = (message: string, code = 'bad_input') => new Refusal(422, code, message)
export const forbidden = (message: string) => new Refusal(403, 'forbidden', message)
export const notFound = (thing: string) => new Refusal(404, 'not_found', `There is no such ${thing}.`)
export const tooLarge = (message: string) => new Refusal(413, 'too_large', message)
export const tooFast = (message: string, waitMs: number) => new Refusal(429, 'too_fast', message, Math.ceil(waitMs / 1000))
