import { existsSync, realpathSync, statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { defineCommand, type ArgsDef } from 'citty'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { openToRead } from '#server/features/backup/draft'
import { isDamage, kindOfFile } from '#server/features/backup/format'
import { CONTENTS, contentLevelOf, takeBackup } from '#server/features/backup/take'
import { ageOf } from '#server/platform/db/migrate'
import { databaseUrl, openDatabase, sqliteFileIn } from '#server/platform/db/open'
import type { Db } from '#server/platform/db/schema'
import { checkHasSqlite, describeDatabase, warnOfWrongDatabase } from './data-folder'
import { checkArguments, dataFlag } from './flags'

const flags = () => ({ data: dataFlag(), force: { type: 'boolean', description: t('command.help.backup.force') } }) as const

export const backup = defineCommand({
  meta: () => ({ name: 'backup', description: t('command.help.backup.summary') }),
  args: () =>
    ({ file: { type: 'positional', required: false, description: t('command.help.backup.file') }, ...flags() }) as const,
  async run({ args, rawArgs }) {
    const [named, folder, database] = [fileArgument(rawArgs, args.file, flags()), resolve(args.data), describeDatabase(args.data)]
    if (!databaseUrl()) checkHasSqlite(folder)
    const file = checkedTarget(named)
    try {
      const db = databaseUrl() ? openDatabase(folder) : openToRead(sqliteFileIn(folder))
      const age = await ageOf(db)
      if (age === 'blank') throw new Error(t('command.reason.noInstallation'))
      if (age === 'newer') throw new Error(t('command.reason.newerForBackup'))
      if (!args.force) await checkNotEmptier(db, file)
      await warnOfWrongDatabase(db, folder)
      console.log(t('command.backup.done', { contents: await takeBackup(db, folder, file), file }))
      await db.destroy()
    } catch (error) {
      throw new Error(t('command.backup.failed', { database, file, reason: messageOf(error) }), { cause: error })
    }
  },
})

/** The FILE of a command whose only flag with a value is --data. */
export function fileArgument(rawArgs: string[], file: string | undefined, known: ArgsDef): string {
  const at = rawArgs.findIndex((arg, index) => arg === file && rawArgs[index - 1] !== '--data')
  checkArguments(at < 0 ? rawArgs : rawArgs.toSpliced(at, 1), known)
  if (!file) throw new Error(t('command.backup.fileMissing'))
  return resolve(file)
}

/** Only an earlier backup is overwritten, or an empty file such as mktemp makes. A link is followed, and stays. */
function checkedTarget(named: string): string {
  if (!statSync(dirname(named), { throwIfNoEntry: false })?.isDirectory())
    throw new Error(t('command.backup.noFolder', { file: named, folder: dirname(named) }))
  const stats = statSync(named, { throwIfNoEntry: false })
  const file = stats?.isFile() ? realpathSync(named) : named
  // SQLite's own files beside a database may be empty or missing just now.
  const sqliteFile = sqliteFileIn(dirname(file))
  if (file.replace(/-(wal|shm|journal)$/, '') === sqliteFile && existsSync(sqliteFile) && kindOfFile(sqliteFile) !== 'backup')
    throw new Error(t('command.backup.isDatabaseFile', { file: named }))
  if (stats && !(stats.isFile() && ['backup', 'cut_short', 'empty'].includes(kindOfFile(file))))
    throw new Error(t('command.backup.wouldOverwrite', { file: named }))
  return file
}

/** A wrong --data or a missing DATABASE_URL must not cost the last good backup. */
async function checkNotEmptier(db: Db, file: string): Promise<void> {
  if (!existsSync(file) || kindOfFile(file) !== 'backup') return
  const earlier = openToRead(file)
  const had = await contentLevelOf(earlier)
    .catch((error: unknown) => (isDamage(error) ? 0 : Promise.reject(error)))
    .finally(() => earlier.destroy())
  const lost = CONTENTS[had - 1]
  if (lost && had > (await contentLevelOf(db))) throw new Error(t(`command.reason.wouldLose.${lost.name}`))
}
