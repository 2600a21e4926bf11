import { randomUUID } from 'node:crypto'
import { createReadStream, createWriteStream, statSync } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { messageOf } from '#shared/problem'
import { ageOf, migrate } from '#server/platform/db/migrate'
import type { Db } from '#server/platform/db/schema'
import { writeSetting } from '#server/platform/db/settings'
import { carryOver } from './carry-over'
import { withDraft, type Draft } from './draft'
import { checkIntegrity, isDamage, kindOfFile, readLabel, removeLabel, type Label } from './format'
import { restoreLanFiles } from './lan-files'
import { holdingPostgres, keepPostgres, replacePostgres } from './postgres'
import { describeContents } from './rows'
import { replaceSqlite, type Kept } from './sqlite'

// Consumers drop a `seq` that they have seen, and how far the lost database had counted may be unknown. So counters
// leap further than a server can count, and by time, so that a second restore of one backup leaps past the first.
const LEAP = 1_000_000
const LEAP_PER_MS = 10

const FAULTS = {
  cut_short: 'it is cut short. Copy it again, or use another backup',
  database: 'it is a database, and no backup. "foyer backup FILE --data DIR" makes one from a data folder',
  empty: 'it is empty',
  other: 'it is no backup of Foyer',
}

/** The fault lies with the file, and not with where it was to go. */
export class BadBackup extends Error {}

export interface Restored {
  takenAt: number
  contents: string
  kept: Kept | undefined
  isCarriedOver: boolean
}

/** Cheap, so that a mistyped name makes no data folder. */
export function checkBackupFile(file: string): void {
  const stats = statSync(file, { throwIfNoEntry: false })
  if (!stats?.isFile()) throw new BadBackup(stats ? 'it is no file' : 'there is no such file')
  const kind = kindOfFile(file)
  if (kind !== 'backup') throw new BadBackup(FAULTS[kind])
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
      const leap = LEAP + LEAP_PER_MS * Math.max(0, Date.now() - takenAt)
      await draft.db
        .updateTable('events')
        .set(value => ({ counter: value('counter', '+', leap) }))
        .execute()
      await writeSetting(draft.db, 'epoch', randomUUID())
      contents = await describeContents(draft.db)
    }

    const kept = await (postgres
      ? holdingPostgres(postgres, async () => {
          const replaced = await keepPostgres(postgres, dataDir, 'before-restore')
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
async function openBackup({ raw, db }: Draft): Promise<Label> {
  checkIntegrity(raw)
  if ((await ageOf(db)) === 'newer') throw new BadBackup('a newer version of Foyer made it. Restore it with that version')
  const label = readLabel(raw)
  removeLabel(raw)
  await migrate(db)
  return label
}
