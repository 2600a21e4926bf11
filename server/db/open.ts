import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { Kysely, sql, SqliteAdapter, SqliteDialect } from 'kysely'
import type { Db } from './schema'

// Kysely runs SQLite's migrations outside a transaction, where a power cut would leave one half done.
class AtomicMigrationsDialect extends SqliteDialect {
  override createAdapter() {
    return new (class extends SqliteAdapter {
      override get supportsTransactionalDdl() {
        return true
      }
    })()
  }
}

export function openDatabase(dataDir: string): Db {
  const database = new Sqlite(join(dataDir, 'foyer.sqlite'))
  database.pragma('journal_mode = WAL')
  // A 200 means stored: every commit reaches the disk before its reply leaves.
  database.pragma('synchronous = FULL')
  database.pragma('foreign_keys = ON')
  // An erased guest must not linger in the file's free space.
  database.pragma('secure_delete = ON')
  return new Kysely({ dialect: new AtomicMigrationsDialect({ database }) })
}

/** Empties the write-ahead log, which still holds rows as they were before their last change. */
export async function dropOldPages(db: Db): Promise<void> {
  await sql`pragma wal_checkpoint(truncate)`.execute(db)
}
