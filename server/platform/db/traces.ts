import { sql } from 'kysely'
import { dropOldPages } from './checkpoints'
import { isPostgres } from './postgres'
import type { Db } from './schema'

// A database up to this size is rewritten in about the time that a door waits before it decides by itself.
const QUICK_REWRITE_BYTES = 32 * 2 ** 20

/**
 * Removes what deleted rows of `tables` leave behind, as far as the database allows. Resolves to false if that must wait: for a
 * backup that is being read, or for a time when the server `mayPause`.
 */
export async function clearTraces(db: Db, tables: readonly string[], { mayPause }: { mayPause: boolean }): Promise<boolean> {
  if (isPostgres(db)) {
    // The planner's statistics hold samples of each column, such as names.
    for (const table of tables) await sql`analyze ${sql.id(table)}`.execute(db)
    return true
  }
  // Also keeps a rewrite from filling a log that cannot be emptied.
  if (!(await dropOldPages(db))) return false
  const isQuick = (await bytesInUse(db)) <= QUICK_REWRITE_BYTES
  if (!isQuick && !mayPause) return false
  await db.connection().execute(async connection => {
    // The new copy is made in temporary storage, and a large one may not fit into memory.
    if (!isQuick) await sql`pragma temp_store = FILE`.execute(connection)
    try {
      // `secure_delete` blanks a row where it lies, but not the copies left in pages that it was moved out of.
      await sql`vacuum`.execute(connection)
    } finally {
      await sql`pragma temp_store = MEMORY`.execute(connection)
    }
  })
  return dropOldPages(db)
}

async function bytesInUse(db: Db): Promise<number> {
  const { rows } = await sql<{ bytes: number }>`
    select (page_count - freelist_count) * page_size as bytes from pragma_page_count, pragma_freelist_count, pragma_page_size
  `.execute(db)
  return rows[0]?.bytes ?? 0
}
