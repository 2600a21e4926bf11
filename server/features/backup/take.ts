import { randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { sql } from 'kysely'
import { appliedMigrations, migrate } from '#server/platform/db/migrate'
import { isPostgres } from '#server/platform/db/postgres'
import type { Db } from '#server/platform/db/schema'
import { writeSetting } from '#server/platform/db/settings'
import { commitDraft, withDraft, type Draft } from './draft'
import { writeMetadata, checkIntegrity } from './format'
import { readLanFiles } from './lan-files'
import { copyFromPostgres, describeContents } from './rows'

/** Gives `work` a checked copy of `db` as it was at one moment. It only reads `db`, and no writer waits for it. */
export function withSnapshot<T>(db: Db, folder: string, work: (snapshot: Draft) => Promise<T>): Promise<T> {
  const fill = (file: string) => isPostgres(db) || sql`vacuum into ${file}`.execute(db)
  return withDraft(folder, fill, async draft => {
    if (isPostgres(db)) {
      const reading = db.transaction().setIsolationLevel('repeatable read').setAccessMode('read only')
      await reading.execute(async trx => {
        // Before the snapshot begins: one from before a restore's `truncate` would see empty tables.
        await sql`lock table settings in access share mode`.execute(trx)
        await migrate(draft.db, (await appliedMigrations(trx)).at(-1))
        await copyFromPostgres(trx, draft)
      })
    }
    checkIntegrity(draft.raw)
    return work(draft)
  })
}

/** Returns a summary of what the backup holds. If it fails, `file` is as it was. */
export function takeBackup(db: Db, dataDir: string, file: string): Promise<string> {
  const metadata = { takenAt: Date.now(), files: readLanFiles(dataDir) }
  return withSnapshot(db, dirname(file), async snapshot => {
    writeMetadata(snapshot.raw, metadata)
    // So that phones resend even where it is put back by hand, as for a release that has no `foyer restore`.
    await writeSetting(snapshot.db, 'epoch', randomUUID())
    const contents = await describeContents(snapshot.db)
    commitDraft(snapshot, file)
    return contents
  })
}

export const backupsFolderIn = (dataDir: string) => join(dataDir, 'backups')

/** A path for a backup that Foyer takes by itself. Names with the same `occasion` sort by time. */
export function newBackupPath(dataDir: string, occasion: string): string {
  mkdirSync(backupsFolderIn(dataDir), { recursive: true, mode: 0o700 })
  return join(backupsFolderIn(dataDir), `${occasion}-${new Date().toISOString().replace(/[:.]/g, '-')}`)
}

/** The names of what was saved there since `time`. */
export function safetyCopiesSince(dataDir: string, time: number): string[] {
  const folder = backupsFolderIn(dataDir)
  const names = existsSync(folder) ? readdirSync(folder).sort() : []
  return names.filter(name => (statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0) >= time)
}

/** Takes a backup into the data folder, and gives its path. */
export async function takeSafetyCopy(db: Db, dataDir: string, occasion: string): Promise<string> {
  const file = `${newBackupPath(dataDir, occasion)}.sqlite`
  await takeBackup(db, dataDir, file)
  return file
}

/** What an installation may hold, from the least to the most that an organiser would miss. */
export const CONTENTS = [
  { name: 'device', rows: sql`devices` },
  { name: 'event', rows: sql`events` },
  { name: 'ownEvent', rows: sql`events where demo = 0` },
  { name: 'ownGuests', rows: sql`guests join events on events.id = guests."eventId" where demo = 0` },
] as const

/** The position, from 1, of the last of `CONTENTS` that `db` holds. An empty one has 0. */
export async function contentLevelOf(db: Db): Promise<number> {
  let level = 0
  for (const [index, { rows }] of CONTENTS.entries())
    if ((await sql`select 1 from ${rows} limit 1`.execute(db)).rows.length > 0) level = index + 1
  return level
}

/** Whether an organiser would miss anything. A restore must not forget a deletion either. */
export async function hasData(db: Db): Promise<boolean> {
  const knowsDeletions = (await appliedMigrations(db)).includes('009-brand-and-deletion')
  for (const table of ['events', 'devices', ...(knowsDeletions ? ['deletedEvents'] : [])])
    if ((await sql`select 1 from ${sql.id(table)} limit 1`.execute(db)).rows.length > 0) return true
  return false
}
