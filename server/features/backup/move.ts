import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { t } from '#shared/i18n'
import { foyerCommand } from '#server/platform/command-line'
import { ageOf, migrate } from '#server/platform/db/migrate'
import { sqliteFileIn } from '#server/platform/db/open'
import { isPostgres } from '#server/platform/db/postgres'
import type { Db } from '#server/platform/db/schema'
import { removeMetadata } from './format'
import { withPostgresLocked, safetyCopyOfPostgres, replacePostgres } from './postgres'
import { describeContents } from './rows'
import { withSqliteLocked, type SafetyCopy } from './sqlite'
import { withSnapshot } from './take'

export const movedNoteIn = (dataDir: string) => join(dataDir, 'moved.txt')

/** Copies the data folder's database as it is, epoch and counters too, so that no phone notices. */
export function moveToPostgres(dataDir: string, postgres: Db, target: string): Promise<{ contents: string; kept?: SafetyCopy }> {
  return withSqliteLocked(dataDir, async source => {
    const age = await ageOf(source)
    if (age === 'blank' || age === 'newer')
      throw new Error(age === 'blank' ? t('command.reason.nothingToMove') : t('command.reason.newerDatabase'))
    const moved = await withPostgresLocked(postgres, async () => {
      if (await hasRealEvent(postgres))
        throw new Error(t('command.reason.targetHasEvent', { command: foyerCommand(dataDir, 'restore', 'FILE') }))
      const kept = await safetyCopyOfPostgres(postgres, dataDir, 'before-move')
      return withSnapshot(source, dataDir, async draft => {
        removeMetadata(draft.raw)
        await migrate(draft.db)
        await replacePostgres(postgres, draft)
        return { contents: await describeContents(draft.db), kept }
      })
    })
    writeFileSync(movedNoteIn(dataDir), `${target} on ${new Date().toISOString().slice(0, 10)}\n`, { flush: true })
    return moved
  })
}

/** A server that was started on PostgreSQL too early has left a demo and an organiser there, and the move must still work. */
async function hasRealEvent(db: Db): Promise<boolean> {
  if ((await ageOf(db)) === 'blank') return false
  return (await db.selectFrom('events').select('id').where('demo', '=', 0).limit(1).execute()).length > 0
}

/** A warning, where `db` is probably not the database that was meant. */
export async function wrongDatabaseWarning(db: Db, dataDir: string): Promise<string | undefined> {
  const [file, note] = [sqliteFileIn(dataDir), movedNoteIn(dataDir)]
  if (!isPostgres(db)) {
    if (!existsSync(note)) return undefined
    return t('command.move.staleSqlite', { target: readFileSync(note, 'utf8').trim(), file, note })
  }
  if (!existsSync(file) || existsSync(note) || (await hasRealEvent(db))) return undefined
  return t('command.move.unusedSqlite', { file, command: foyerCommand(dataDir, 'move') })
}
