import Sqlite from 'better-sqlite3'
import { Kysely, SqliteAdapter, SqliteDialect, type SqliteDatabase } from 'kysely'
import type { Db } from './schema'

const KEPT_STATEMENTS = 100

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

export function openSqlite(file: string): Db {
  const database = new Sqlite(file)
  database.pragma('journal_mode = WAL')
  // A 200 means stored: every commit reaches the disk before its reply leaves.
  database.pragma('synchronous = FULL')
  database.pragma('foreign_keys = ON')
  // An erased guest must not linger in the file's free space.
  database.pragma('secure_delete = ON')
  // An insert of many rows keeps an undo journal, which would else be a file.
  database.pragma('temp_store = MEMORY')
  // An import touches the same index pages in one transaction after another, so copy them to the main file less often.
  database.pragma('wal_autocheckpoint = 4000')
  return new Kysely({ dialect: new AtomicMigrationsDialect({ database: keepingStatements(database) }) })
}

/** Kysely prepares each query anew, which for a batch of rows costs more than running it. */
function keepingStatements(database: Sqlite.Database): SqliteDatabase {
  const kept = new Map<string, Sqlite.Statement>()
  return {
    get inTransaction() {
      return database.inTransaction
    },
    close: () => database.close(),
    prepare(text) {
      const statement = kept.get(text) ?? database.prepare(text)
      // A map keeps its order, so the first is the one that was used longest ago.
      kept.delete(text)
      kept.set(text, statement)
      if (kept.size > KEPT_STATEMENTS) kept.delete(kept.keys().next().value as string)
      return statement
    },
  }
}
