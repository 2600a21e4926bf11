import { LIMITS } from '#shared/limits'
import type { Page } from '../db/page'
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

export function pageOf(query: Query): Page {
  const limit = countParam(query, 'limit') ?? 100
  if (limit < 1 || limit > LIMITS.pageItems) throw badInput(`limit must be between 1 and ${LIMITS.pageItems}.`)
  return { limit, after: countParam(query, 'cursor', 'must be the "next" of an earlier page') }
}
