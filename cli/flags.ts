import { parseArgs } from 'node:util'
import type { ArgsDef } from 'citty'
import { parseWebUrl } from '#shared/codes/classify'
import { t } from '#shared/i18n'
import { LEVELS, type Level } from '#server/platform/log'

export const dataFlag = () =>
  ({ type: 'string', default: 'data', valueHint: 'DIR', description: t('command.help.common.data') }) as const
export const publicUrlFlag = () =>
  ({ type: 'string', valueHint: 'URL', description: t('command.help.common.publicUrl') }) as const

/**
 * citty lets unknown flags and missing values pass. A mistyped `--data` would quietly
 * start an empty installation, and an empty `--host` would listen on every network.
 */
export function checkArguments(args: string[], flags: ArgsDef): void {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { type }]) => [name, { type: type === 'boolean' ? type : ('string' as const) }]),
  )
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || !Object.hasOwn(flags, token.name))
      throw new Error(t('command.usage.unknownArgument', { argument: String(args[token.index]) }))
    const hasValue = token.value && (token.inlineValue || !token.value.startsWith('--'))
    if (options[token.name]?.type === 'string' && !hasValue)
      throw new Error(t('command.usage.valueMissing', { flag: token.rawName }))
  }
}

/** The value of a flag that names a server. */
export function parseOrigin(flag: string, text: string | undefined): string | undefined {
  if (text === undefined) return undefined
  const url = parseWebUrl(text)
  if (!url || url.href !== `${url.origin}/`) throw new Error(t('command.usage.badOrigin', { flag, text }))
  return url.origin
}

export function parseLevel(text: string): Level {
  const level = LEVELS.find(known => known === text)
  if (!level) throw new Error(t('command.usage.badLogLevel', { levels: LEVELS.join(', '), text }))
  return level
}

export function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) throw new Error(t('command.usage.badPort', { text }))
  return Number(text)
}
