import { messageOf } from '#shared/problem'

export interface BulkFailure {
  id: string
  name: string
  reason: string
}

/** Something to do with a table's selected rows. */
export interface BulkAction {
  label: string
  icon: string
  /** Asked first, with the number of rows: "Erase 12 guests?" */
  question?: (count: number) => string
  /** What follows from it, shown under the question. */
  warning?: string
  isDestructive?: boolean
  /** Returns the rows that failed, which are named and stay selected. An action that changes no row, such as an export, returns nothing. */
  run: (ids: string[], onProgress: (done: number) => void) => Promise<BulkFailure[] | undefined> | Promise<void>
}

/** A bulk action's `run` for what has no bulk route: one request after another, and a failure stops none of the rest. */
export async function runForEach<Row extends { id: string; name: string }>(
  rows: Row[],
  request: (row: Row) => Promise<unknown>,
): Promise<BulkFailure[]> {
  const failures: BulkFailure[] = []
  for (const row of rows)
    await request(row).catch((error: unknown) => failures.push({ id: row.id, name: row.name, reason: messageOf(error) }))
  return failures
}
