import { sql, type Kysely } from 'kysely'
import { Migrator, type Migration } from 'kysely/migration'
import * as firstFair from './migrations/001-first-fair'
import * as broadcasts from './migrations/002-broadcasts'
import * as integrations from './migrations/003-integrations'
import * as instances from './migrations/004-instances'
import * as disclosures from './migrations/005-disclosures'
import * as areas from './migrations/006-areas'
import * as stands from './migrations/007-stands'
import * as roles from './migrations/008-roles'
import * as brandAndDeletion from './migrations/009-brand-and-deletion'
import * as scansByTime from './migrations/010-scans-by-time'
import { isPostgres } from './postgres'
import type { Db } from './schema'

// A released migration is never edited: add the next one.
const MIGRATIONS: Record<string, Migration> = {
  '001-first-fair': firstFair,
  '002-broadcasts': broadcasts,
  '003-integrations': integrations,
  '004-instances': instances,
  '005-disclosures': disclosures,
  '006-areas': areas,
  '007-stands': stands,
  '008-roles': roles,
  '009-brand-and-deletion': brandAndDeletion,
  '010-scans-by-time': scansByTime,
}

/** How a database stands to this version of Foyer. A `blank` one holds no installation. */
export type Age = 'blank' | 'older' | 'current' | 'newer'

export async function appliedMigrations(db: Db): Promise<string[]> {
  const ledger = isPostgres(db)
    ? sql`select 1 where to_regclass('kysely_migration') is not null`
    : sql`select 1 from sqlite_schema where name = 'kysely_migration'`
  if ((await ledger.execute(db)).rows.length === 0) return []
  const { rows } = await sql<{ name: string }>`select name from kysely_migration`.execute(db)
  return rows.map(({ name }) => name).sort()
}

/** Only reads. */
export async function ageOf(db: Db): Promise<Age> {
  const applied = await appliedMigrations(db)
  if (applied.length === 0) return 'blank'
  if (applied.some(name => !Object.hasOwn(MIGRATIONS, name))) return 'newer'
  return applied.length < Object.keys(MIGRATIONS).length ? 'older' : 'current'
}

/** To the latest, or as far as `last`. Given a transaction, it runs inside that. */
export async function migrate(db: Db, last?: string): Promise<void> {
  const migrator = new Migrator({ db: db as Kysely<unknown>, provider: { getMigrations: async () => MIGRATIONS } })
  const { error } = await (last ? migrator.migrateTo(last) : migrator.migrateToLatest())
  if (error) throw error
}
