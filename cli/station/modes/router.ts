import { t } from '#shared/i18n'
import { normaliseRead } from '#shared/reads/normalise'
import { notice } from '../../terminal'
import type { Output } from '../output'
import { calculate } from './arithmetic'
import { sendToEndpoint, type Payload } from './endpoint'
import type { Mode } from './files'

interface RouterOptions {
  modes: Mode[]
  defaultMode: Mode
  idleSeconds: number | undefined
  output: Output
  /** Takes the scans of modes that have no endpoint. */
  sendToFoyer: ((text: string, mode: Mode, source: string) => Promise<void>) | undefined
}

/** Follows the triggers, and sends each scan where its mode says. */
export function createRouter({ modes, defaultMode, idleSeconds, output, sendToFoyer }: RouterOptions) {
  let current = defaultMode
  let idle: NodeJS.Timeout | undefined
  let awaitingInput: { mode: Mode; payload: Payload; isOneOff: boolean } | undefined

  function restartIdleTimer(): void {
    clearTimeout(idle)
    if (!idleSeconds || current === defaultMode) return
    idle = setTimeout(() => {
      current = defaultMode
      output.result(
        'mode_auto_revert',
        { to_mode: defaultMode.name, reason: 'inactivity' },
        t('command.mode.reverted', { name: defaultMode.name }),
      )
    }, idleSeconds * 1000)
  }

  async function switchTo(mode: Mode, trigger: string): Promise<void> {
    current = mode
    output.result('mode_switch', { new_mode: mode.name, trigger }, t('command.mode.switched', { name: mode.name }))
    restartIdleTimer()
    if (mode.enable_trigger_req) await sendToEndpoint(mode, { barcode: trigger, mode: mode.name, action: 'mode' }, output)
  }

  /** A trigger counts as the scanner sent it, and also without the scanner's own additions. */
  function triggeredBy(line: string): { mode: Mode; text: string; prefix?: string } | undefined {
    for (const text of [line, normaliseRead(line).text]) {
      const named = modes.find(({ trigger }) => trigger.includes(text))
      if (named) return { mode: named, text }
      for (const mode of modes) {
        const prefix = mode.prefix_trigger.find(start => text.startsWith(start))
        if (prefix) return { mode, text, prefix }
      }
    }
    return undefined
  }

  async function scan(line: string, source: string): Promise<void> {
    const triggered = triggeredBy(line)
    if (triggered && !triggered.prefix) return switchTo(triggered.mode, triggered.text)
    const mode = triggered?.mode ?? current
    const barcode = triggered?.prefix && mode.strip_prefix ? triggered.text.slice(triggered.prefix.length) : line
    const payload = { barcode, mode: mode.name, action: 'scan', ...(barcode !== line && { raw_barcode: line }) }
    if (mode.enable_input) {
      awaitingInput = { mode, payload, isOneOff: Boolean(triggered) }
      console.error('>>> INPUT')
      return
    }
    await (mode.endpoint ? sendToEndpoint(mode, payload, output) : sendToFoyer?.(barcode, mode, source))
    if (!triggered) restartIdleTimer()
  }

  return {
    currentName: () => current.name,
    async take(line: string, source: string): Promise<void> {
      if (!awaitingInput) return line ? scan(line, source) : undefined
      const { mode, payload, isOneOff } = awaitingInput
      awaitingInput = undefined
      const input = mode.eval_mathops ? calculate(line) : line
      await sendToEndpoint(mode, input ? { ...payload, action: 'scan+input', input } : payload, output)
      if (!isOneOff) restartIdleTimer()
    },
    close(): void {
      clearTimeout(idle)
      if (awaitingInput) notice(t('command.mode.inputMissing', { barcode: String(awaitingInput.payload.barcode) }))
    },
  }
}
