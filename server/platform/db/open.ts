import { join } from 'node:path'
import { sql } from 'kysely'
import { isPostgres, openPostgres, type Patience } from './postgres'
import type { Db } from './schema'
import { openSqlite } from './sqlite'

export const sqliteFileIn = (dataDir: string) => join(dataDir, 'foyer.sqlite')

/** The address of the PostgreSQL database that takes the place of the data folder's, if there is one. */
export const databaseUrl = () => process.env.DATABASE_URL || undefined

export function openDatabase(dataDir: string, patience?: Patience): Db {
  const url = databaseUrl()
  return url ? openPostgres(url, patience) : openSqlite(sqliteFileIn(dataDir))
}

/** Runs `work` while no other instance sets the database up. */
export function settingUp<T>(db: Db, work: () => Promise<T>): Promise<T> {
  if (!isPostgres(db)) return work()
  return db.transaction().execute(async holder => {
    await sql`select pg_advisory_xact_lock(hashtextextended('foyer setup', 0))`.execute(holder)
    return work()
  })
}
