import { normaliseRead } from '#shared/reads/normalise'
import { notice, type Output } from '../output'
import { calculate } from './arithmetic'
import { sendToEndpoint, type Payload } from './endpoint'
import type { Mode } from './files'

interface Setup {
  modes: Mode[]
  home: Mode
  idleSeconds: number | undefined
  output: Output
  /** Takes the scans of modes that have no endpoint. */
  toFoyer: ((text: string, mode: Mode, source: string) => Promise<void>) | undefined
}

/** Follows the triggers, and sends each scan where its mode says. */
export function openSwitchboard({ modes, home, idleSeconds, output, toFoyer }: Setup) {
  let current = home
  let idle: NodeJS.Timeout | undefined
  let waiting: { mode: Mode; payload: Payload; isOneOff: boolean } | undefined

  function restartIdleTime(): void {
    clearTimeout(idle)
    if (!idleSeconds || current === home) return
    idle = setTimeout(() => {
      current = home
      output.result('mode_auto_revert', { to_mode: home.name, reason: 'inactivity' }, `Back in mode ${home.name} (inactivity)`)
    }, idleSeconds * 1000)
  }

  async function switchTo(mode: Mode, trigger: string): Promise<void> {
    current = mode
    output.result('mode_switch', { new_mode: mode.name, trigger }, `Switched mode to ${mode.name}`)
    restartIdleTime()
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
      waiting = { mode, payload, isOneOff: Boolean(triggered) }
      console.error('>>> INPUT')
      return
    }
    await (mode.endpoint ? sendToEndpoint(mode, payload, output) : toFoyer?.(barcode, mode, source))
    if (!triggered) restartIdleTime()
  }

  return {
    currentName: () => current.name,
    async take(line: string, source: string): Promise<void> {
      if (!waiting) return line ? scan(line, source) : undefined
      const { mode, payload, isOneOff } = waiting
      waiting = undefined
      const input = mode.eval_mathops ? calculate(line) : line
      await sendToEndpoint(mode, input ? { ...payload, action: 'scan+input', input } : payload, output)
      if (!isOneOff) restartIdleTime()
    },
    close(): void {
      clearTimeout(idle)
      if (waiting) notice(`${waiting.payload.barcode} was not sent: its input never came.`)
    },
  }
}
