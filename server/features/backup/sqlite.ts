import { chownSync, existsSync, mkdirSync, renameSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { t } from '#shared/i18n'
import { ageOf } from '#server/platform/db/migrate'
import { sqliteFileIn } from '#server/platform/db/open'
import type { Db } from '#server/platform/db/schema'
import { asSqliteFile, commitDraft, type Draft } from './draft'
import { isDamage } from './format'
import { hasData, takeSafetyCopy, newBackupPath } from './take'

const LOCK_TIMEOUT_MS = 1000

/** What became of the database that a restore replaced. */
export interface SafetyCopy {
  path: string
  isDamaged: boolean
}

/** Runs `work` on the data folder's database, which nobody else has open or can open meanwhile. */
export async function withSqliteLocked<T>(dataDir: string, work: (db: Db, raw: Sqlite.Database) => Promise<T>): Promise<T> {
  const { raw, db } = asSqliteFile(new Sqlite(sqliteFileIn(dataDir), { fileMustExist: true, timeout: LOCK_TIMEOUT_MS }))
  try {
    // With a write-ahead log, even an idle connection holds a lock that this one cannot share.
    raw.exec('pragma locking_mode = EXCLUSIVE; begin exclusive; commit')
    return await work(db, raw)
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'SQLITE_BUSY' ? new Error(t('command.reason.inUse'), { cause: error }) : error
  } finally {
    raw.close()
  }
}

/** Makes the draft the data folder's database. `prepare` comes before, with the path of a backup of what is replaced. */
export async function replaceSqlite(
  dataDir: string,
  draft: Draft,
  prepare: (kept: string | undefined) => Promise<void>,
): Promise<SafetyCopy | undefined> {
  const file = sqliteFileIn(dataDir)
  const stats = statSync(file, { throwIfNoEntry: false })
  // After `sudo foyer restore`, the server's user must still be able to open it.
  if (stats && process.getuid?.() === 0) chownSync(draft.file, stats.uid, stats.gid)
  let isReadable = false
  try {
    if (stats?.size)
      return await withSqliteLocked(dataDir, async (db, raw) => {
        const isWorthKeeping = (await ageOf(db)) !== 'blank' && (await hasData(db))
        const path = isWorthKeeping ? await takeSafetyCopy(db, dataDir, 'before-restore') : undefined
        isReadable = true
        await prepare(path)
        // This ends the old write-ahead log, which SQLite would else play into the new file.
        raw.pragma('journal_mode = DELETE')
        // Windows replaces no open file. Elsewhere the lock lasts until the new one is there.
        if (process.platform === 'win32') raw.close()
        commitDraft(draft, file)
        return path ? { path, isDamaged: false } : undefined
      })
  } catch (error) {
    if (isReadable || !isDamage(error)) throw error
  }
  await prepare(undefined)
  const path = setAside(dataDir)
  commitDraft(draft, file)
  return path ? { path, isDamaged: true } : undefined
}

/** No backup can be taken of a corrupt database, and something may yet be rescued from its files. */
function setAside(dataDir: string): string | undefined {
  const files = ['-wal', '-shm', '-journal', ''].map(ending => sqliteFileIn(dataDir) + ending).filter(existsSync)
  if (files.length === 0) return undefined
  const folder = newBackupPath(dataDir, 'damaged')
  mkdirSync(folder, { mode: 0o700 })
  for (const file of files) renameSync(file, join(folder, basename(file)))
  return folder
}
