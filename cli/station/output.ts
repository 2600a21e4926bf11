import { appendFileSync } from 'node:fs'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { notice, printable } from '../terminal'
import type { Flags } from './flags'

export type Output = ReturnType<typeof openOutput>

/** Results go to standard output, and all else to standard error. */
export function openOutput({ json, verbose, 'log-file': logFile }: Flags) {
  function append(text: string): void {
    try {
      if (logFile) appendFileSync(logFile, text, { mode: 0o600 })
    } catch (error) {
      throw new Error(t('command.station.cannotLog', { reason: messageOf(error) }), { cause: error })
    }
  }

  function log(event: string, fields: object = {}): void {
    const line = spacedJson({ event, ...fields })
    if (verbose) console.error(line)
    try {
      append(`${line}\n`)
    } catch (error) {
      notice(messageOf(error))
    }
  }

  append('')
  return {
    log,
    result(event: string, fields: object, text: string): void {
      log(event, fields)
      console.log(json ? JSON.stringify({ event, ...fields }) : printable(text))
    },
    /** Input that was dropped, and why. */
    fault(source: string, message: string): void {
      log('fault', { source, message })
      if (json) console.log(JSON.stringify({ event: 'fault', source, message }))
      notice(`${source}: ${message}`)
    },
  }
}

/** Spaced as scanner-cli's log is, so that a search for `"event": "sent"` still finds it. */
function spacedJson(value: object): string {
  return JSON.stringify(value, null, 1).replace(/,\n */g, ', ').replace(/\n */g, '')
}
