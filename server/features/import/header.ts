import type { Field } from '#shared/api/import'
import { meaningOf } from './headings'
import { HEADER_ROWS, type Header, type TableRow } from './table'

export const NAME_FIELDS: readonly Field[] = ['name', 'firstName', 'lastName']

export function isEmail(cell: string): boolean {
  return /^[^\s@]+@[^\s@]+$/.test(cell)
}

/** The first of the rows with the most known headings. Titles and notes above it are ignored. */
export function findHeader(head: TableRow[]): Header | undefined {
  let best: Header | undefined
  for (const [index, { row, cells }] of head.slice(0, HEADER_ROWS).entries()) {
    if (cells.some(isEmail)) {
      if (best && best.known > 1) break
      continue
    }
    const fields = new Set(cells.flatMap(cell => (cell && meaningOf(cell)?.field) || []))
    const hasName = NAME_FIELDS.some(field => fields.has(field))
    const hasCode = fields.has('code')
    // One match may be a guest's own cell, such as the ticket type "Visitor".
    const width = cells.filter(Boolean).length
    const isAlone = fields.size === 1 && head.slice(0, index).every(above => above.cells.filter(Boolean).length < width)
    const isHeader = (hasName || hasCode || fields.has('email')) && (fields.size > 1 || isAlone)
    if (isHeader && fields.size > (best?.known ?? 0))
      best = { row, cells, known: fields.size, weight: Number(hasName) + 2 * Number(hasCode) }
  }
  return best
}
