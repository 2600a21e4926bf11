import type { Page } from '#shared/api/query'
import type { List } from '#shared/api/replies'

/** Makes a list of rows that were fetched with a limit one above the page's. */
export function toList<Row extends { seq: number }, Item>(rows: Row[], { limit }: Page, present: (row: Row) => Item): List<Item> {
  return { items: rows.slice(0, limit).map(present), next: rows.length > limit ? String(rows[limit - 1]?.seq) : null }
}

/** Pages through a list that is short enough to be loaded whole. */
export function sliceList<Item>(items: Item[], { limit, cursor = 0 }: Page): List<Item> {
  const end = cursor + limit
  return { items: items.slice(cursor, end), next: end < items.length ? String(end) : null }
}
