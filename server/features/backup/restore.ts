import { randomUUID } from 'node:crypto'
import { createReadStream, createWriteStream, statSync } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { ageOf, migrate } from '#server/platform/db/migrate'
import type { Db } from '#server/platform/db/schema'
import { writeSetting } from '#server/platform/db/settings'
import { carryOver } from './carry-over'
import { withDraft, type Draft } from './draft'
import { checkIntegrity, isDamage, kindOfFile, readMetadata, removeMetadata, type Metadata } from './format'
import { restoreLanFiles } from './lan-files'
import { withPostgresLocked, safetyCopyOfPostgres, replacePostgres } from './postgres'
import { describeContents } from './rows'
import { replaceSqlite, type SafetyCopy } from './sqlite'

// Consumers drop a `seq` that they have seen, and the lost database's counter may be unknown. So counters jump further than
// a server could have counted. The jump grows with time, so that a second restore of one backup passes the first.
const COUNTER_JUMP = 1_000_000
const COUNTER_JUMP_PER_MS = 10

/** The backup file is at fault, not the target database. */
export class BadBackup extends Error {}

export interface Restored {
  takenAt: number
  contents: string
  kept: SafetyCopy | undefined
  isCarriedOver: boolean
}

/** Cheap, so that a mistyped name makes no data folder. */
export function checkBackupFile(file: string): void {
  const stats = statSync(file, { throwIfNoEntry: false })
  if (!stats?.isFile()) throw new BadBackup(stats ? t('command.reason.notFile') : t('command.reason.noSuchFile'))
  const kind = kindOfFile(file)
  if (kind !== 'backup') throw new BadBackup(t(`command.reason.notBackup.${kind}`))
}

/** Into `postgres`, or without it into the data folder. All is worked out in a draft, so a failure changes nothing. */
export function restoreBackup(file: string, dataDir: string, postgres: Db | undefined): Promise<Restored> {
  return withCopyOf(file, dataDir, async draft => {
    const { takenAt, files } = await openBackup(draft)
    let [isCarriedOver, contents] = [false, '']

    async function prepare(keptFile: string | undefined): Promise<void> {
      if (keptFile)
        isCarriedOver = await withCopyOf(keptFile, dataDir, async replaced => {
          if ((await ageOf(replaced.db)) === 'older') await migrate(replaced.db)
          return carryOver(draft, replaced.file)
        })
      const jump = COUNTER_JUMP + COUNTER_JUMP_PER_MS * Math.max(0, Date.now() - takenAt)
      await draft.db
        .updateTable('events')
        .set(value => ({ counter: value('counter', '+', jump) }))
        .execute()
      await writeSetting(draft.db, 'epoch', randomUUID())
      contents = await describeContents(draft.db)
    }

    const kept = await (postgres
      ? withPostgresLocked(postgres, async () => {
          const replaced = await safetyCopyOfPostgres(postgres, dataDir, 'before-restore')
          await prepare(replaced?.path)
          await replacePostgres(postgres, draft)
          return replaced
        })
      : replaceSqlite(dataDir, draft, prepare))
    restoreLanFiles(dataDir, files, isCarriedOver)
    return { takenAt, contents, kept, isCarriedOver }
  }).catch((error: unknown) => Promise.reject(isDamage(error) ? new BadBackup(messageOf(error), { cause: error }) : error))
}

/** By streams, since a plain copy would take over the permissions of a backup that is read-only or open to all. */
function withCopyOf<T>(file: string, folder: string, work: (draft: Draft) => Promise<T>): Promise<T> {
  return withDraft(folder, copy => pipeline(createReadStream(file), createWriteStream(copy)), work)
}

/** Turns a copy of a backup into a database of this version. */
async function openBackup({ raw, db }: Draft): Promise<Metadata> {
  checkIntegrity(raw)
  if ((await ageOf(db)) === 'newer') throw new BadBackup(t('command.reason.newerBackup'))
  const metadata = readMetadata(raw)
  removeMetadata(raw)
  await migrate(db)
  return metadata
}
