import { useIntervalFn } from '@vueuse/core'
import { LIMITS } from '#shared/limits'

/** Every row of a table that the server pages by offset. */
export async function fetchAllRows<Row>(
  load: (slice: { offset: number; limit: number }) => Promise<{ items: Row[] }>,
): Promise<Row[]> {
  const rows: Row[] = []
  for (const limit = LIMITS.pageItems; ;) {
    const { items } = await load({ offset: rows.length, limit })
    rows.push(...items)
    if (items.length < limit) return rows
  }
}

/** Sends ids in parts that the server takes, and returns each part's reply. */
export async function sendInParts<Reply>(ids: string[], send: (ids: string[]) => Promise<Reply>): Promise<Reply[]> {
  const replies: Reply[] = []
  for (let start = 0; start < ids.length; start += LIMITS.pageItems)
    replies.push(await send(ids.slice(start, start + LIMITS.pageItems)))
  return replies
}

/** For a table of what phones report, which changes while it is open. */
export function useRefresh(reload: () => unknown, everyMs = 5000): void {
  useIntervalFn(() => document.hidden || reload(), everyMs)
}
