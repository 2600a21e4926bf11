import { setTimeout as sleep } from 'node:timers/promises'
import { sql } from 'kysely'
import { t } from '#shared/i18n'
import { ageOf, migrate } from '#server/platform/db/migrate'
import { settingUp } from '#server/platform/db/open'
import { SERVING_LOCK } from '#server/platform/db/postgres'
import type { Db } from '#server/platform/db/schema'
import type { Draft } from './draft'
import { copyToPostgres } from './rows'
import type { SafetyCopy } from './sqlite'
import { hasData, takeSafetyCopy } from './take'
import { checkEncoding } from './upgrade'

// The connections of a server that has just stopped take a moment to go.
const TRIES = 5
const RETRY_MS = 100

/** Runs `work` while no server uses the database. One that starts meanwhile waits. */
export async function withPostgresLocked<T>(db: Db, work: () => Promise<T>): Promise<T> {
  await checkEncoding(db)
  return settingUp(db, async () => {
    await checkUnused(db)
    // Its tables are unknown here, so they could be neither kept nor cleared.
    if ((await ageOf(db)) === 'newer') throw new Error(t('command.reason.newerTarget'))
    return work()
  })
}

export async function safetyCopyOfPostgres(db: Db, dataDir: string, occasion: string): Promise<SafetyCopy | undefined> {
  if ((await ageOf(db)) === 'blank' || !(await hasData(db))) return undefined
  return { path: await takeSafetyCopy(db, dataDir, occasion), isDamaged: false }
}

/** In one transaction, the making of the tables included. */
export function replacePostgres(db: Db, draft: Draft): Promise<void> {
  return db.transaction().execute(async trx => {
    await migrate(trx)
    await copyToPostgres(draft, trx)
    // A server that had lost its connection may be back.
    await checkUnused(db)
  })
}

async function checkUnused(db: Db): Promise<void> {
  // An older server takes no lock. It is known only by its name, which DATABASE_URL can change.
  const servers = sql`
    select 1 where not pg_try_advisory_xact_lock(${sql.raw(SERVING_LOCK)})
    or exists (select 1 from pg_stat_activity where datname = current_database() and application_name = 'foyer serve')`
  for (let attempt = 1; (await servers.execute(db)).rows.length > 0; attempt++) {
    if (attempt === TRIES) throw new Error(t('command.reason.inUse'))
    await sleep(RETRY_MS)
  }
}
