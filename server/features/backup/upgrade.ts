import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { sql } from 'kysely'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { foyerCommand, shellLine } from '#server/platform/command-line'
import { ageOf, migrate } from '#server/platform/db/migrate'
import { settingUp, sqliteFileIn } from '#server/platform/db/open'
import { isPostgres } from '#server/platform/db/postgres'
import type { Db } from '#server/platform/db/schema'
import { openToRead } from './draft'
import { hasData, takeSafetyCopy, backupsFolderIn } from './take'

const OCCASION = 'before-upgrade'
const BACKUPS_KEPT = 3

/** Brings the database up to this version. Where that changes data, it first takes a backup and tells `announce` its path. */
export async function upgrade(db: Db, dataDir: string, announce: (backup: string) => void): Promise<void> {
  await checkEncoding(db)
  await settingUp(db, async () => {
    const age = await ageOf(db)
    if (age === 'newer') throw new Error(t('command.reason.newerDatabase'))
    if (age === 'current') return
    if (age === 'blank' || process.env.FOYER_UPGRADE_BACKUP === 'off' || !(await hasData(db))) return migrate(db)
    await db.transaction().execute(async trx => {
      // Writing first takes SQLite's lock, so that of two commands the second finds the work done.
      await sql`update kysely_migration_lock set is_locked = is_locked`.execute(trx)
      if ((await ageOf(trx)) !== 'older') return
      announce(await backUp(db, dataDir))
      await migrate(trx)
    })
  })
}

/** Another encoding cannot hold every name, or counts bytes as letters. */
export async function checkEncoding(db: Db): Promise<void> {
  if (!isPostgres(db)) return
  const query = sql<{ encoding: string; owner: string }>`select current_setting('server_encoding') as encoding, user as owner`
  const [found] = (await query.execute(db)).rows
  if (!found || found.encoding === 'UTF8') return
  const command = shellLine('createdb', '-O', found.owner, '-E', 'UTF8', '-T', 'template0', 'NAME')
  throw new Error(t('command.reason.encoding', { encoding: found.encoding, command }))
}

async function backUp(db: Db, dataDir: string): Promise<string> {
  // SQLite's one connection is in the transaction.
  const reader = isPostgres(db) ? undefined : openToRead(sqliteFileIn(dataDir))
  const folder = backupsFolderIn(dataDir)
  try {
    const file = await takeSafetyCopy(reader ?? db, dataDir, OCCASION)
    const earlier = readdirSync(folder).filter(name => name.startsWith(`${OCCASION}-`) && join(folder, name) !== file)
    for (const name of earlier
      .sort()
      .reverse()
      .slice(BACKUPS_KEPT - 1))
      rmSync(join(folder, name))
    return file
  } catch (error) {
    throw new Error(
      t('command.reason.upgradeBackupFailed', {
        folder,
        reason: messageOf(error),
        command: foyerCommand(dataDir, 'backup', 'FILE'),
      }),
      { cause: error },
    )
  } finally {
    await reader?.destroy()
  }
}
