import { parseArgs } from 'node:util'
import type { ArgsDef } from 'citty'
import { DIRECTIONS } from '#shared/admission/model'
import { t } from '#shared/i18n'

const flags = () =>
  ({
    server: { type: 'string', valueHint: 'URL', description: t('command.help.station.server') },
    token: { type: 'string', description: t('command.help.station.token') },
    invite: { type: 'string', valueHint: 'LINK', description: t('command.help.station.invite') },
    name: { type: 'string', description: t('command.help.station.name') },
    data: { type: 'string', default: 'data', valueHint: 'DIR', description: t('command.help.station.data') },
    gate: { type: 'string', valueHint: 'NAME', description: t('command.help.station.gate') },
    direction: { type: 'string', default: 'in', valueHint: 'in|out', description: t('command.help.station.direction') },
    json: { type: 'boolean', description: t('command.help.station.json') },
    'save-outbox': { type: 'string', valueHint: 'FILE', description: t('command.help.station.saveOutbox') },
    serial: { type: 'string', multiple: true, valueHint: 'PATH[@BAUD]', description: t('command.help.station.serial') },
    device: { type: 'string', multiple: true, valueHint: 'PATH', description: t('command.help.station.device') },
    'device-name': { type: 'string', multiple: true, valueHint: 'TEXT', description: t('command.help.station.deviceName') },
    stdin: { type: 'boolean', description: t('command.help.station.stdin') },
    gap: { type: 'string', valueHint: 'MS', description: t('command.help.station.gap') },
    'list-devices': { type: 'boolean', description: t('command.help.station.listDevices') },
    print: { type: 'boolean', description: t('command.help.station.print') },
    count: { type: 'string', short: 'n', valueHint: 'N', description: t('command.help.station.count') },
    'modes-dir': { type: 'string', valueHint: 'DIR', description: t('command.help.station.modesDir') },
    'default-mode': { type: 'string', valueHint: 'NAME', description: t('command.help.station.defaultMode') },
    'list-modes': { type: 'boolean', description: t('command.help.station.listModes') },
    'idle-timeout': { type: 'string', valueHint: 'SECONDS', description: t('command.help.station.idleTimeout') },
    'log-file': { type: 'string', valueHint: 'FILE', description: t('command.help.station.logFile') },
    verbose: { type: 'boolean', short: 'v', description: t('command.help.station.verbose') },
  }) as const

/** citty parses neither repeated flags nor `-vv`, so `readFlags` does the parsing. */
export const flagsForHelp = (): ArgsDef =>
  Object.fromEntries(
    Object.entries(flags()).map(([name, flag]) => [name, 'short' in flag ? { ...flag, alias: flag.short } : flag]),
  )

/** The longest wait that a timer can hold. */
export const MAX_SECONDS = 2_000_000

export type Flags = ReturnType<typeof readFlags>

export function readFlags(args: string[]) {
  const { values } = parseArgs({ args, options: flags() })
  for (const [name, value] of Object.entries(values))
    if ([value].flat().includes('')) throw new Error(t('command.usage.emptyValue', { name }))
  const direction = DIRECTIONS.find(known => known === values.direction)
  if (!direction) throw new Error(t('command.usage.badDirection', { direction: values.direction }))

  const print = values.print || values.count !== undefined
  const clash = (['server', 'token', 'invite', 'modes-dir', 'default-mode'] as const).find(name => values[name])
  if (print && clash) throw new Error(t('command.usage.printClash', { flag: clash }))
  if (values.token && values.invite) throw new Error(t('command.usage.tokenAndInvite'))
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

function wholeNumber(flag: string, text: string | undefined, min: number, max: number): number | undefined {
  if (text === undefined) return undefined
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
  throw new Error(t('command.usage.badNumber', { flag, min: String(min), max: String(max), text }))
}
