import { resolve } from 'node:path'
import { defineCommand } from 'citty'
import { messageOf } from '#shared/problem'
import { moveToPostgres } from '#server/features/backup/move'
import { databaseUrl, openDatabase, sqliteFileIn } from '#server/platform/db/open'
import { checkHasSqlite, placeOfData } from './data-folder'
import { checkArguments, dataFlag } from './flags'
import { keepOwnerOf } from './folder-owner'

const flags = { data: dataFlag } as const

export const move = defineCommand({
  meta: { name: 'move', description: 'Move a stopped installation from SQLite to the PostgreSQL at DATABASE_URL' },
  args: flags,
  async run({ args, rawArgs }) {
    checkArguments(rawArgs, flags)
    if (!databaseUrl()) throw new Error('Set DATABASE_URL to the empty PostgreSQL database that the installation is to move to.')
    const [folder, place] = [resolve(args.data), placeOfData(args.data)]
    checkHasSqlite(folder)
    keepOwnerOf(folder)
    const postgres = openDatabase(folder)
    const { contents, kept } = await moveToPostgres(folder, postgres, place).catch((error: unknown) => {
      throw new Error(`Cannot move ${folder} to ${place}: ${messageOf(error)}.`, { cause: error })
    })
    console.log(`Moved ${contents} to ${place}. Every table has as many rows as before.`)
    if (kept) console.log(`What was there is kept in ${kept.path}`)
    console.log('From now on, start the server with this DATABASE_URL and the same --data. Phones go on where they were.')
    console.log(`${sqliteFileIn(folder)} still holds every guest. Delete it once all is well, and keep the rest of the folder.`)
    await postgres.destroy()
  },
})
