import Sqlite from 'better-sqlite3'
import { Kysely, SqliteAdapter, SqliteDialect, type SqliteDatabase } from 'kysely'
import { LRUCache } from 'lru-cache'
import type { Db } from './schema'

// By the length of their text, which a statement's memory follows.
const STATEMENT_CACHE = { maxSize: 1_000_000, sizeCalculation: (_: unknown, text: string) => text.length }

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
  // Only this checkpoint lets the log start over, and it holds up the doors: `keepCheckpointing` does the bulk before it.
  database.pragma('wal_autocheckpoint = 8000')
  // In KiB. Badges come in no order, so a rush reads the pages of all guests.
  database.pragma('cache_size = -48000')
  return new Kysely({ dialect: new AtomicMigrationsDialect({ database: withStatementCache(database) }) })
}

/** Kysely prepares each query anew, which for a batch of rows costs more than running it. */
function withStatementCache(database: Sqlite.Database): SqliteDatabase {
  const cache = new LRUCache<string, Sqlite.Statement>({ ...STATEMENT_CACHE, memoMethod: text => database.prepare(text) })
  return {
    get inTransaction() {
      return database.inTransaction
    },
    close: () => database.close(),
    prepare: text => cache.memo(text),
  }
}
