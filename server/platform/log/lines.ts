import { singleton } from '../singleton'

export const LEVELS = ['debug', 'info', 'warn', 'error'] as const
export type Level = (typeof LEVELS)[number]
type LogEvent = 'started' | 'stopping' | 'stopped' | 'fault' | 'refused' | 'slow' | 'request'

const REPEAT_MS = 10_000
// A reader that has stalled costs lines, never memory.
const BACKLOG_BYTES = 2 ** 20

const state = singleton('log', () => ({
  least: LEVELS.indexOf('info'),
  /** By what a line says, how often it has been held back, and how to write it. */
  held: new Map<string, { repeats: number; write: () => void }>(),
}))

export function openLog(level: Level): void {
  state.least = LEVELS.indexOf(level)
  // A full disk or a closed pipe loses the line. Unheard, its error would be a fault to log in turn.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)
}

export const isLogged = (level: Level) => LEVELS.indexOf(level) >= state.least

/** `fields` holds numbers and fixed words. Nothing that a caller sent or the database holds belongs there. */
export function log(level: Level, event: LogEvent, fields?: object): void {
  if (!isLogged(level) || process.stderr.writableLength > BACKLOG_BYTES) return
  process.stderr.write(`${JSON.stringify({ level, time: new Date(), event, ...fields })}\n`)
}

/** Writes a line at once, and then counts its repeats into one line for each ten seconds. `details` may differ among repeats. */
export function logSparingly(level: Level, event: LogEvent, fields: object, details?: object): void {
  if (!isLogged(level)) return
  const key = event + JSON.stringify(fields)
  const known = state.held.get(key)
  if (known) return void known.repeats++

  log(level, event, { ...fields, ...details })
  const line = {
    repeats: 0,
    write() {
      if (line.repeats > 0) log(level, event, { ...fields, repeats: line.repeats })
      line.repeats = 0
    },
  }
  state.held.set(key, line)
  const timer = setInterval(() => {
    if (line.repeats > 0) return line.write()
    clearInterval(timer)
    state.held.delete(key)
  }, REPEAT_MS).unref()
}

/** Writes the repeats that are still being counted. */
export function finishLog(): void {
  for (const line of state.held.values()) line.write()
}
