import { messageOf } from '#shared/problem'
import { refusal, type Refusal } from '../refusal'

const RETRY_MS = 2000

// SQLite's result codes and PostgreSQL's SQLSTATEs.
const FULL = /^(SQLITE_FULL|53100|ENOSPC|EDQUOT)$/
// Cannot be read or written, is busy, is out of resources, is shutting down, is a standby, or met a deadlock.
const UNAVAILABLE = /^(SQLITE_(IOERR|BUSY|LOCKED|READONLY|CANTOPEN|NOMEM|CORRUPT|NOTADB)\w*|(08|40|53|57|58)\w{3}|25006|55P03)$/

/** The database could not be reached, or stopped answering. */
export class Outage extends Error {
  readonly code: string

  // Not kept as `cause`, which h3 would hand to the error handler in this error's place.
  constructor(reason: unknown) {
    // Node gives no message where it has tried several addresses.
    super(messageOf(reason) || codeOf(reason))
    this.code = codeOf(reason)
  }
}

function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : ''
}

/** The 503 for an error that is the storage's fault and not the request's, so that sending it again later will work. */
export function refusalOfOutage(error: unknown): Refusal | undefined {
  const code = codeOf(error)
  if (FULL.test(code)) return refusal('storage_full', {}, RETRY_MS)
  if (error instanceof Outage || UNAVAILABLE.test(code)) return refusal('storage_down', {}, RETRY_MS)
  return undefined
}
