import { accessSync, constants, mkdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { messageOf } from '#shared/errors'
import { migrate } from '../server/db/migrate'
import { openDatabase } from '../server/db/open'
import type { Db } from '../server/db/schema'

export async function openDataFolder(path: string): Promise<Db> {
  const folder = resolve(path)
  if (process.env.DATABASE_URL) throw new Error('DATABASE_URL is set, but this version stores in SQLite only. Unset it.')
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    accessSync(folder, constants.W_OK)
  } catch (error) {
    throw new Error(
      `Cannot write to the data folder ${folder} (${(error as NodeJS.ErrnoException).code}). Choose another with --data.`,
      { cause: error },
    )
  }
  try {
    const db = openDatabase(folder)
    await migrate(db)
    return db
  } catch (error) {
    throw new Error(`Cannot open the database in ${folder}: ${messageOf(error)}.`, { cause: error })
  }
}
