import type { SortOrder } from '#shared/api/query'
import { locale } from '#shared/i18n'
import { searchTerms, searchWords } from '#shared/search'

export const TYPING_PAUSE_MS = 150

type Value = string | number | null | undefined

export interface Column<Row> {
  /** Names its slot, `#key="{ row }"`, and its sorting in the address. */
  key: string
  label: string
  /** What the cell shows unless it has a slot. Rows in memory are sorted by it, and searched by it if it is a text. */
  value?: (row: Row) => Value
  /** Makes it sortable, and says which way the first click sorts. */
  sort?: SortOrder
  /** For heading and cells: a width, and where to hide it, as in `w-32 text-end max-md:hidden`. Two or three columns fit a phone. */
  class?: string
}

export interface Filter<Row> {
  /** Its name in the address, and in the query that `load` gets. */
  key: string
  label: string
  options: readonly { id: string; name: string }[]
  /** For rows in memory. */
  matches?: (row: Row, id: string) => boolean
}

/** Whether each word of `q` starts a word of `texts`, whatever its case and accents. */
export function matchesSearch(q: string, texts: Value[]): boolean {
  if (!q.trim()) return true
  const terms = searchTerms(q)
  const words = searchWords(...texts.filter(text => typeof text === 'string'))
  return terms.length > 0 && terms.every(term => words.some(word => word.startsWith(term)))
}

/** "Hall 2" comes before "Hall 10". Empty cells come last, whichever way it sorts. */
export function sortRows<Row>(rows: Row[], valueOf: (row: Row) => Value, order: SortOrder): Row[] {
  const { compare } = new Intl.Collator(locale(), { numeric: true })
  const sign = order === 'asc' ? 1 : -1
  return rows
    .map(row => ({ row, value: valueOf(row) ?? '' }))
    .sort(({ value: a }, { value: b }) => {
      if (a === '' || b === '') return Number(a === '') - Number(b === '')
      return sign * (typeof a === 'number' && typeof b === 'number' ? a - b : compare(String(a), String(b)))
    })
    .map(({ row }) => row)
}
