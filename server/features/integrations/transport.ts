import type { ScanMessage } from '#shared/api/integrations'

export const TIMEOUT_MS = 15_000

/** What goes to a destination: a message of the log, or a test. */
export interface Payload {
  /** The same in every attempt. */
  id: string
  type: ScanMessage['type'] | 'test'
  at: number
  data: object
}

export interface SendResult {
  delivered: boolean
  detail: string
  /** The receiver's Retry-After. */
  retryAfterMs?: number
  /** The receiver answered 410 Gone, which pauses the destination. */
  isGone?: boolean
}

/** A connection to one destination, opened on the first send. `close` fails any send in progress. */
export interface Transport {
  send: (payload: Payload) => Promise<SendResult>
  close: () => void
}
