import { rmSync } from 'node:fs'
import { resolve } from 'node:path'
import { defineCommand } from 'citty'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { movedNoteIn } from '#server/features/backup/move'
import { BadBackup, checkBackupFile, restoreBackup, type Restored } from '#server/features/backup/restore'
import { shellLine } from '#server/platform/command-line'
import { databaseUrl, openDatabase } from '#server/platform/db/open'
import { fileArgument } from './backup'
import { makeDataFolder, describeDatabase } from './data-folder'
import { dataFlag } from './flags'
import { isRoot, keepOwnerOf, ownerOf } from './folder-owner'

const flags = () => ({ data: dataFlag() }) as const

export const restore = defineCommand({
  meta: () => ({ name: 'restore', description: t('command.help.restore.summary') }),
  args: () =>
    ({ file: { type: 'positional', required: false, description: t('command.help.restore.file') }, ...flags() }) as const,
  async run({ args, rawArgs }) {
    const [file, folder, database] = [fileArgument(rawArgs, args.file, flags()), resolve(args.data), describeDatabase(args.data)]
    const postgres = databaseUrl() ? openDatabase(folder) : undefined
    try {
      checkBackupFile(file)
      makeDataFolder(folder)
      keepOwnerOf(folder)
      report(await restoreBackup(file, folder, postgres), database)
    } catch (error) {
      const reason = messageOf(error).replace(/\.$/, '')
      const key = error instanceof BadBackup ? 'command.restore.badFile' : 'command.restore.failed'
      throw new Error(t(key, { file, database, reason }), { cause: error })
    }
    if (isRoot() && !ownerOf(folder))
      console.log(t('command.restore.ownedByRoot', { command: shellLine('chown', '-R', 'USER:', folder) }))
    // This is the way back from PostgreSQL, after which the folder is no longer stale.
    if (!postgres) rmSync(movedNoteIn(folder), { force: true })
    await postgres?.destroy()
  },
})

function report({ contents, takenAt, kept, isCarriedOver }: Restored, database: string): void {
  console.log(
    t('command.restore.done', { contents, database, time: new Date(takenAt).toISOString().slice(0, 19).replace('T', ' ') }),
  )
  if (kept) console.log(t(kept.isDamaged ? 'command.backup.damagedKept' : 'command.backup.previousKept', { path: kept.path }))
  console.log(`\n${t(isCarriedOver ? 'command.restore.carriedOver' : 'command.restore.notCarriedOver')}\n`)
  console.log(t('command.restore.nextStep'))
}
