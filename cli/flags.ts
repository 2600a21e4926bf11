import type { ArgsDef } from 'citty'
import { parseWebUrl } from '#shared/codes/classify'

export const dataFlag = { type: 'string', default: 'data', valueHint: 'DIR', description: 'The folder that holds the database' } as const
export const publicUrlFlag = { type: 'string', valueHint: 'URL', description: 'The address that phones use, for links and signs' } as const

/** citty lets unknown flags pass, and a mistyped `--data` would quietly start an empty installation. */
export function refuseStrayArguments(rawArgs: string[], positional: string[], flags: ArgsDef): void {
  const unknown = rawArgs.find(arg => arg.startsWith('-') && !Object.hasOwn(flags, arg.replace(/^--|=.*$/gs, '')))
  const stray = unknown ?? positional[0]
  if (stray) throw new Error(`Unknown argument "${stray}". See --help.`)
}

export function parsePublicUrl(text: string | undefined): string | undefined {
  if (text === undefined) return undefined
  const url = parseWebUrl(text)
  if (!url || url.href !== `${url.origin}/`) throw new Error(`--public-url must be like https://fair.example, with no path, and is "${text}".`)
  return url.origin
}

export function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) throw new Error(`--port must be a number up to 65535, and is "${text}".`)
  return Number(text)
}
