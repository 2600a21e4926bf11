import { accessSync, constants, existsSync, mkdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import Sqlite from 'better-sqlite3'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { wrongDatabaseWarning } from '#server/features/backup/move'
import { upgrade } from '#server/features/backup/upgrade'
import { databaseUrl, openDatabase, sqliteFileIn } from '#server/platform/db/open'
import { checkOwnSessions } from '#server/platform/db/pooler'
import type { Db } from '#server/platform/db/schema'
import { readSetting } from '#server/platform/db/settings'
import { keepOwnerOf } from './folder-owner'
import { errorCode, notice } from './terminal'

// A server whose launcher was killed takes a moment to follow it.
const LOCK_TIMEOUT_MS = 1000

/** Names the installation's database for a message, without its password. */
export function describeDatabase(folder: string): string {
  const url = databaseUrl()
  if (!url) return resolve(folder)
  const parsed = /^postgres(ql)?:\/\//.test(url) && URL.parse(url.replace('@/', '@localhost/'))
  // A password with / ? or # in it would be read, and shown, as the port and what follows it.
  if (!parsed || `${parsed.pathname || parsed.search}${parsed.hash}`.includes('@')) throw new Error(t('command.data.badUrl'))
  return t('command.data.postgresAt', { host: parsed.host, path: parsed.pathname })
}

/** Opens the installation's database, which it makes or upgrades where needed. */
export async function openDataFolder(path: string): Promise<Db> {
  const folder = resolve(path)
  keepOwnerOf(folder)
  if (!databaseUrl()) makeDataFolder(folder)
  return explainingFailure(folder, async () => {
    const db = openDatabase(folder)
    await upgrade(db, folder, backup => notice(t('command.data.upgrading', { backup })))
    await warnOfWrongDatabase(db, folder)
    return db
  })
}

/** As `openDataFolder`, and fails where a server could not work on that database. */
export async function openToServe(folder: string): Promise<Db> {
  const url = databaseUrl()
  if (url) await explainingFailure(folder, () => checkOwnSessions(url))
  else lockFolder(folder)
  const db = await openDataFolder(folder)
  // The app's connections have other settings than a command's, and "ready" must hold for them.
  await explainingFailure(folder, async () => {
    const serving = openDatabase(folder, 'serving')
    await readSetting(serving, 'epoch').finally(() => serving.destroy())
  })
  return db
}

async function explainingFailure<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const database = describeDatabase(folder)
  try {
    return await work()
  } catch (error) {
    throw new Error(t('command.data.cannotOpen', { database, reason: messageOf(error) }), { cause: error })
  }
}

/**
 * Two servers on one SQLite database would each send every webhook. Node has no file locks, so SQLite takes one, on an
 * empty file: other commands still need the database. The system ends the lock with the process, however that ends.
 */
function lockFolder(folder: string): void {
  makeDataFolder(folder)
  const file = join(folder, 'serve.lock')
  try {
    const lock = new Sqlite(file, { timeout: LOCK_TIMEOUT_MS })
    // SQLite opens a file that it may not write for reading, and then locks nothing.
    accessSync(file, constants.W_OK)
    lock.exec('pragma journal_mode = MEMORY; begin exclusive')
    // This also keeps the connection from the garbage collector, which would close it.
    process.once('exit', () => lock.close())
  } catch (error) {
    throw new Error(
      errorCode(error) === 'SQLITE_BUSY'
        ? t('command.data.inUse', { folder })
        : t('command.data.cannotLock', { file, reason: messageOf(error) }),
      { cause: error },
    )
  }
}

export async function warnOfWrongDatabase(db: Db, folder: string): Promise<void> {
  const warning = await wrongDatabaseWarning(db, folder)
  if (warning) notice(warning)
}

export function checkHasSqlite(folder: string): void {
  if (!existsSync(sqliteFileIn(folder))) throw new Error(t('command.data.noInstallation', { folder }))
}

export function makeDataFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    accessSync(folder, constants.W_OK)
  } catch (error) {
    throw new Error(t('command.data.cannotWrite', { folder, code: errorCode(error) }), { cause: error })
  }
}
