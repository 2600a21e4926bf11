import { badInput } from '../refusal'

type Query = Record<string, unknown>

export function textParam(query: Query, name: string): string | undefined {
  const value = query[name]
  if (value === undefined || value === '') return undefined
  if (typeof value !== 'string') throw badInput(`${name} is given more than once.`)
  return value
}

export function countParam(query: Query, name: string, rule = 'must be a whole number'): number | undefined {
  const value = textParam(query, name)
  if (value === undefined) return undefined
  if (!/^\d{1,15}$/.test(value)) throw badInput(`${name} ${rule}.`)
  return Number(value)
}
