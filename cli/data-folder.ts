import { accessSync, constants, mkdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { messageOf } from '#shared/errors'
import { migrate } from '../server/db/migrate'
import { databaseUrl, openDatabase, settingUp } from '../server/db/open'
import type { Db } from '../server/db/schema'

/** Where the installation's data is, in words that hold no password. */
export function placeOfData(folder: string): string {
  const url = databaseUrl()
  if (!url) return resolve(folder)
  const parsed = /^postgres(ql)?:\/\//.test(url) && URL.parse(url.replace('@/', '@localhost/'))
  if (!parsed) throw new Error('DATABASE_URL must be like postgres://USER:PASSWORD@HOST:5432/NAME. Unset it to use SQLite.')
  return `PostgreSQL at ${parsed.host}${parsed.pathname}`
}

export async function openDataFolder(path: string): Promise<Db> {
  const [folder, place] = [resolve(path), placeOfData(path)]
  if (!databaseUrl()) makeDataFolder(folder)
  try {
    const db = openDatabase(folder)
    await settingUp(db, () => migrate(db))
    return db
  } catch (error) {
    throw new Error(`Cannot open the database in ${place}: ${messageOf(error)}.`, { cause: error })
  }
}

function makeDataFolder(folder: string): void {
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
