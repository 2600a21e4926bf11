import { describeFault } from './fault'
import { logSparingly } from './lines'

export { finishLog, isLogged, LEVELS, log, logSparingly, openLog, type Level } from './lines'

/** For an error that no answer reports. Any error is safe to pass: the values in it are left out. */
export function logFault(error: unknown): void {
  logSparingly('error', 'fault', { error: describeFault(error) })
}
