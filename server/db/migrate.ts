import type { Kysely } from 'kysely'
import { Migrator, type Migration } from 'kysely/migration'
import * as firstFair from './migrations/001-first-fair'
import * as broadcasts from './migrations/002-broadcasts'
import * as integrations from './migrations/003-integrations'
import * as instances from './migrations/004-instances'
import type { Db } from './schema'

// A released migration is never edited: add the next one.
const MIGRATIONS: Record<string, Migration> = {
  '001-first-fair': firstFair,
  '002-broadcasts': broadcasts,
  '003-integrations': integrations,
  '004-instances': instances,
}

export async function migrate(db: Db): Promise<void> {
  const migrator = new Migrator({ db: db as Kysely<unknown>, provider: { getMigrations: async () => MIGRATIONS } })
  const { error } = await migrator.migrateToLatest()
  if (!error) return
  if (error instanceof Error && /previously executed migration .* is missing/.test(error.message)) {
    throw new Error('it was written by a newer version of Foyer')
  }
  throw error
}
