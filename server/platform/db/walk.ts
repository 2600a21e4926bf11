import { yieldToScans } from '../scheduling/yield-to-scans'

const PAGE_ROWS = 250

/** Reads a long list a page at a time. No transaction stays open, and waiting doors are answered between pages. */
export async function* walk<Row extends { seq: number }>(
  read: (after: number, limit: number) => Promise<Row[]>,
): AsyncGenerator<Row[]> {
  let after: number | undefined = 0
  while (after !== undefined) {
    const rows: Row[] = await read(after, PAGE_ROWS)
    if (rows.length > 0) yield rows
    after = rows[PAGE_ROWS - 1]?.seq
    await yieldToScans()
  }
}
