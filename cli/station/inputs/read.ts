import { setImmediate } from 'node:timers/promises'
import pLimit from 'p-limit'
import { messageOf } from '#shared/problem'
import type { Flags } from '../flags'
import type { Output } from '../output'
import { watchDevices } from './devices'
import { deviceAt, devicesNamed, serialDriver } from './drivers'
import { splitLines, type Line } from './lines'

// What a terminal makes of an arrow key, and an ESC on its own.
const ESCAPES = new RegExp(`${String.fromCharCode(0x1b)}(\\[[0-?]*[ -/]*[@-~])?`, 'g')

/** Hands over the lines of every input, one at a time. Resolves at the end of standard input, where that is the only one. */
export async function readInputs(flags: Flags, output: Output, onLine: (text: string, source: string) => unknown): Promise<void> {
  const drivers = [
    ...(flags.serial ?? []).map(serialDriver),
    ...(flags.device ?? []).map(deviceAt),
    ...(flags['device-name'] ?? []).map(devicesNamed),
  ]
  const oneAtATime = pLimit(1)
  const untilIdle = () => oneAtATime(() => {})

  function emit(source: string, line: Line): void {
    void oneAtATime(async () => {
      try {
        if ('fault' in line) output.fault(source, line.fault)
        else await onLine(line.text.replace(ESCAPES, '').trim(), source)
      } catch (error) {
        output.fault(source, messageOf(error))
      }
      // A long file of codes must leave room for signals and for sending.
      await setImmediate()
    })
  }

  if (drivers.length > 0) watchDevices(drivers, flags.gap, emit)
  if (drivers.length === 0 || flags.stdin) {
    const lines = splitLines(line => emit('stdin', line))
    for await (const bytes of process.stdin) {
      lines.write(bytes)
      await untilIdle()
    }
    lines.flush()
    await untilIdle()
    output.log('stdin_eof')
  }
  // A device may be plugged in at any time.
  if (drivers.length > 0) await new Promise(() => {})
}
