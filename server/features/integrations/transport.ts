import type { ScanMessage } from '#shared/api/integrations'

export const PATIENCE_MS = 15_000

/** What goes to a destination: a message of the log, or a test. */
export interface Letter {
  /** The same in every attempt. */
  id: string
  type: ScanMessage['type'] | 'test'
  at: number
  data: object
}

export interface Answer {
  delivered: boolean
  detail: string
  /** How long the receiver asks to be left alone. */
  retryAfterMs?: number
  /** The receiver wants nothing more. */
  isGone?: boolean
}

/** The way to one destination. It connects when it has to, and `close` fails what is under way. */
export interface Link {
  send: (letter: Letter) => Promise<Answer>
  close: () => void
}
