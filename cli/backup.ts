import { existsSync, realpathSync, statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { defineCommand, type ArgsDef } from 'citty'
import { messageOf } from '#shared/problem'
import { openToRead } from '#server/features/backup/draft'
import { isDamage, kindOfFile } from '#server/features/backup/format'
import { CONTENTS, fullnessOf, takeBackup } from '#server/features/backup/take'
import { ageOf } from '#server/platform/db/migrate'
import { databaseUrl, openDatabase, sqliteFileIn } from '#server/platform/db/open'
import type { Db } from '#server/platform/db/schema'
import { checkHasSqlite, placeOfData, warnOfWrongDatabase } from './data-folder'
import { checkArguments, dataFlag } from './flags'

const flags = {
  data: dataFlag,
  force: { type: 'boolean', description: 'Replace a backup that holds a fair, even with one that holds none' },
} as const

export const backup = defineCommand({
  meta: { name: 'backup', description: 'Write the whole installation to one file, also while it is serving' },
  args: { file: { type: 'positional', required: false, description: 'The file to write' }, ...flags },
  async run({ args, rawArgs }) {
    const [named, folder, place] = [fileArgument(rawArgs, args.file, flags), resolve(args.data), placeOfData(args.data)]
    if (!databaseUrl()) checkHasSqlite(folder)
    const file = checkedTarget(named)
    try {
      const db = databaseUrl() ? openDatabase(folder) : openToRead(sqliteFileIn(folder))
      const age = await ageOf(db)
      if (age === 'blank') throw new Error('there is no installation in it')
      if (age === 'newer') throw new Error('it was written by a newer version of Foyer. Back it up with that version')
      if (!args.force) await checkNotEmptier(db, file)
      await warnOfWrongDatabase(db, folder)
      console.log(`Backed up ${await takeBackup(db, folder, file)} to ${file}`)
      await db.destroy()
    } catch (error) {
      throw new Error(`Cannot back up ${place} to ${file}: ${messageOf(error)}.`, { cause: error })
    }
  },
})

/** The FILE of a command whose only flag with a value is --data. */
export function fileArgument(rawArgs: string[], file: string | undefined, known: ArgsDef): string {
  const at = rawArgs.findIndex((arg, index) => arg === file && rawArgs[index - 1] !== '--data')
  checkArguments(at < 0 ? rawArgs : rawArgs.toSpliced(at, 1), known)
  if (!file) throw new Error("Name the backup's file. See --help.")
  return resolve(file)
}

/** Only an earlier backup is overwritten, or an empty file such as mktemp makes. A link is followed, and stays. */
function checkedTarget(named: string): string {
  if (!statSync(dirname(named), { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`Cannot write ${named}: there is no folder ${dirname(named)}.`)
  const stats = statSync(named, { throwIfNoEntry: false })
  const file = stats?.isFile() ? realpathSync(named) : named
  // SQLite's own files beside a database may be empty or missing just now.
  const database = sqliteFileIn(dirname(file))
  if (file.replace(/-(wal|shm|journal)$/, '') === database && existsSync(database) && kindOfFile(database) !== 'backup')
    throw new Error(`${named} is a file of an installation's database. Choose another name.`)
  if (stats && !(stats.isFile() && ['backup', 'cut_short', 'empty'].includes(kindOfFile(file))))
    throw new Error(`${named} is there already, and is no backup of Foyer. Choose another name.`)
  return file
}

/** A wrong --data or a missing DATABASE_URL must not cost the last good backup. */
async function checkNotEmptier(db: Db, file: string): Promise<void> {
  if (!existsSync(file) || kindOfFile(file) !== 'backup') return
  const earlier = openToRead(file)
  const had = await fullnessOf(earlier)
    .catch((error: unknown) => (isDamage(error) ? 0 : Promise.reject(error)))
    .finally(() => earlier.destroy())
  if (had > (await fullnessOf(db)))
    throw new Error(
      `that backup holds ${CONTENTS[had - 1]?.name}, and this installation has none. ` +
        'Check --data and DATABASE_URL, or add --force to replace it all the same',
    )
}
