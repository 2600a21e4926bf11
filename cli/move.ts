import { resolve } from 'node:path'
import { defineCommand } from 'citty'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { moveToPostgres } from '#server/features/backup/move'
import { databaseUrl, openDatabase, sqliteFileIn } from '#server/platform/db/open'
import { checkHasSqlite, describeDatabase } from './data-folder'
import { checkArguments, dataFlag } from './flags'
import { keepOwnerOf } from './folder-owner'

const flags = () => ({ data: dataFlag() }) as const

export const move = defineCommand({
  meta: () => ({ name: 'move', description: t('command.help.move.summary') }),
  args: flags,
  async run({ args, rawArgs }) {
    checkArguments(rawArgs, flags())
    if (!databaseUrl()) throw new Error(t('command.move.noTarget'))
    const [folder, database] = [resolve(args.data), describeDatabase(args.data)]
    checkHasSqlite(folder)
    keepOwnerOf(folder)
    const postgres = openDatabase(folder)
    const { contents, kept } = await moveToPostgres(folder, postgres, database).catch((error: unknown) => {
      throw new Error(t('command.move.failed', { folder, database, reason: messageOf(error) }), { cause: error })
    })
    console.log(t('command.move.done', { contents, database }))
    if (kept) console.log(t('command.backup.previousKept', { path: kept.path }))
    console.log(t('command.move.nextStep'))
    console.log(t('command.move.oldFile', { file: sqliteFileIn(folder) }))
    await postgres.destroy()
  },
})
