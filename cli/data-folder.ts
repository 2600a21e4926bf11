import { accessSync, constants, existsSync, mkdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import Sqlite from 'better-sqlite3'
import { messageOf } from '#shared/problem'
import { doubtAbout } from '#server/features/backup/move'
import { upgrade } from '#server/features/backup/upgrade'
import { databaseUrl, openDatabase, sqliteFileIn } from '#server/platform/db/open'
import { checkOwnSessions } from '#server/platform/db/pooler'
import type { Db } from '#server/platform/db/schema'
import { readSetting } from '#server/platform/db/settings'
import { keepOwnerOf } from './folder-owner'

// A server whose launcher was killed takes a moment to follow it.
const LOCK_PATIENCE_MS = 1000

/** Where the installation's data is, in words that hold no password. */
export function placeOfData(folder: string): string {
  const url = databaseUrl()
  if (!url) return resolve(folder)
  const parsed = /^postgres(ql)?:\/\//.test(url) && URL.parse(url.replace('@/', '@localhost/'))
  // A password with / ? or # in it would be read, and shown, as the port and what follows it.
  if (!parsed || `${parsed.pathname || parsed.search}${parsed.hash}`.includes('@'))
    throw new Error(
      'DATABASE_URL must be like postgres://USER:PASSWORD@HOST:5432/NAME, with the password percent-encoded. Unset it to use SQLite.',
    )
  return `PostgreSQL at ${parsed.host}${parsed.pathname}`
}

/** Opens the installation's database, which it makes or upgrades where needed. */
export async function openDataFolder(path: string): Promise<Db> {
  const folder = resolve(path)
  keepOwnerOf(folder)
  if (!databaseUrl()) makeDataFolder(folder)
  return opening(folder, async () => {
    const db = openDatabase(folder)
    await upgrade(db, folder, backup => console.error(`foyer: Upgrading the database. A backup from before is in ${backup}`))
    await warnOfWrongDatabase(db, folder)
    return db
  })
}

/** As `openDataFolder`, and fails where a server could not work on that database. */
export async function openToServe(folder: string): Promise<Db> {
  const url = databaseUrl()
  if (url) await opening(folder, () => checkOwnSessions(url))
  else lockFolder(folder)
  const db = await openDataFolder(folder)
  // The app's connections have other settings than a command's, and "ready" must hold for them.
  await opening(folder, async () => {
    const serving = openDatabase(folder, 'serving')
    await readSetting(serving, 'epoch').finally(() => serving.destroy())
  })
  return db
}

async function opening<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const place = placeOfData(folder)
  try {
    return await work()
  } catch (error) {
    throw new Error(`Cannot open the database in ${place}: ${messageOf(error)}.`, { cause: error })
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
    const lock = new Sqlite(file, { timeout: LOCK_PATIENCE_MS })
    // SQLite opens a file that it may not write for reading, and then locks nothing.
    accessSync(file, constants.W_OK)
    lock.exec('pragma journal_mode = MEMORY; begin exclusive')
    // This also keeps the connection from the garbage collector, which would close it.
    process.once('exit', () => lock.close())
  } catch (error) {
    throw new Error(
      (error as NodeJS.ErrnoException).code === 'SQLITE_BUSY'
        ? `Another server is already running on ${folder}. Stop it, or choose another folder with --data.`
        : `Cannot lock ${file}: ${messageOf(error)}. Delete that file while no server runs.`,
      { cause: error },
    )
  }
}

export async function warnOfWrongDatabase(db: Db, folder: string): Promise<void> {
  const doubt = await doubtAbout(db, folder)
  if (doubt) console.error(`foyer: ${doubt}`)
}

export function checkHasSqlite(folder: string): void {
  if (!existsSync(sqliteFileIn(folder))) throw new Error(`There is no installation in ${folder}. Name its folder with --data.`)
}

export function makeDataFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    accessSync(folder, constants.W_OK)
  } catch (error) {
    throw new Error(
      `Cannot write to the data folder ${folder} (${(error as NodeJS.ErrnoException).code}). Choose another with --data.`,
      { cause: error },
    )
  }
}
