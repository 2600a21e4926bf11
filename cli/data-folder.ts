import { accessSync, constants, existsSync, mkdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { messageOf } from '#shared/errors'
import { doubtAbout } from '../server/backup/move'
import { upgrade } from '../server/backup/upgrade'
import { databaseUrl, openDatabase, sqliteFileIn } from '../server/db/open'
import type { Db } from '../server/db/schema'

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
  const [folder, place] = [resolve(path), placeOfData(path)]
  if (!databaseUrl()) makeDataFolder(folder)
  try {
    const db = openDatabase(folder)
    await upgrade(db, folder, backup => console.error(`foyer: Upgrading the database. A backup from before is in ${backup}`))
    await warnOfWrongDatabase(db, folder)
    return db
  } catch (error) {
    throw new Error(`Cannot open the database in ${place}: ${messageOf(error)}.`, { cause: error })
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
