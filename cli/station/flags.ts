import { parseArgs } from 'node:util'
import type { ArgsDef } from 'citty'
import { DIRECTIONS } from '#shared/admission/model'

const FLAGS = {
  server: { type: 'string', valueHint: 'URL', description: "Foyer's address" },
  token: { type: 'string', description: "A paired device's token. Or set FOYER_STATION_TOKEN" },
  invite: { type: 'string', valueHint: 'LINK', description: "Pair with an invite's link, or with its code and --server" },
  name: { type: 'string', description: 'The name to pair under' },
  data: {
    type: 'string',
    default: 'data',
    valueHint: 'DIR',
    description: 'The folder for the pairing, the roster and the scans',
  },
  gate: { type: 'string', valueHint: 'NAME', description: 'The gate, where the invite names none' },
  direction: { type: 'string', default: 'in', valueHint: 'in|out', description: 'Check guests in or out' },
  json: { type: 'boolean', description: 'Write each result as a line of JSON' },
  'save-outbox': { type: 'string', valueHint: 'FILE', description: 'Save the scans that the server lacks, and stop' },
  serial: { type: 'string', multiple: true, valueHint: 'PATH[@BAUD]', description: 'Read a serial port (repeatable)' },
  device: { type: 'string', multiple: true, valueHint: 'PATH', description: 'Read a Linux input device (repeatable)' },
  'device-name': {
    type: 'string',
    multiple: true,
    valueHint: 'TEXT',
    description: 'Read the input devices with this in their name (repeatable)',
  },
  stdin: { type: 'boolean', description: 'Read standard input as well as ports and devices' },
  gap: { type: 'string', valueHint: 'MS', description: 'End a code after this silence, for a scanner that sends no Enter' },
  'list-devices': { type: 'boolean', description: 'List the input devices, and stop' },
  print: { type: 'boolean', description: 'Only write the codes out' },
  count: { type: 'string', short: 'n', valueHint: 'N', description: 'Write N codes out, and stop' },
  'modes-dir': { type: 'string', valueHint: 'DIR', description: 'The folder of mode files (modes)' },
  'default-mode': { type: 'string', valueHint: 'NAME', description: 'The mode to start in and return to (DEFAULT)' },
  'list-modes': { type: 'boolean', description: 'List the modes, and stop' },
  'idle-timeout': {
    type: 'string',
    valueHint: 'SECONDS',
    description: 'Return to the default mode after this time without a scan',
  },
  'log-file': { type: 'string', valueHint: 'FILE', description: 'Append log events to this file' },
  verbose: { type: 'boolean', short: 'v', description: 'Write log events to standard error' },
} as const

/** For --help. citty parses neither repeated flags nor `-vv`, so `readFlags` does the parsing. */
export const HELP: ArgsDef = Object.fromEntries(
  Object.entries(FLAGS).map(([name, flag]) => [name, 'short' in flag ? { ...flag, alias: flag.short } : flag]),
)

/** The longest wait that a timer can hold. */
export const MAX_SECONDS = 2_000_000

export type Flags = ReturnType<typeof readFlags>

export function readFlags(args: string[]) {
  const { values } = parseArgs({ args, options: FLAGS })
  for (const [name, value] of Object.entries(values)) if ([value].flat().includes('')) throw new Error(`--${name} needs a value.`)
  const direction = DIRECTIONS.find(known => known === values.direction)
  if (!direction) throw new Error(`--direction must be in or out, and is "${values.direction}".`)

  const print = values.print || values.count !== undefined
  const clash = (['server', 'token', 'invite', 'modes-dir', 'default-mode'] as const).find(name => values[name])
  if (print && clash) throw new Error(`--print and -n only write codes out, and do not go with --${clash}.`)
  if (values.token && values.invite) throw new Error('Give --token or --invite, not both.')
  return {
    ...values,
    direction,
    print,
    token: values.token ?? (values.invite ? undefined : process.env.FOYER_STATION_TOKEN || undefined),
    count: wholeNumber('-n', values.count, 1, 1e9),
    gap: wholeNumber('--gap', values.gap, 1, 60_000),
    idleSeconds: wholeNumber('--idle-timeout', values['idle-timeout'], 0, MAX_SECONDS),
  }
}

function wholeNumber(flag: string, text: string | undefined, least: number, most: number): number | undefined {
  if (text === undefined) return undefined
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
  throw new Error(`${flag} must be a whole number from ${least} to ${most}, and is "${text}".`)
}
