import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { foyerCommand } from '#server/platform/command-line'
import { ageOf, migrate } from '#server/platform/db/migrate'
import { sqliteFileIn } from '#server/platform/db/open'
import { isPostgres } from '#server/platform/db/postgres'
import type { Db } from '#server/platform/db/schema'
import { removeLabel } from './format'
import { holdingPostgres, keepPostgres, replacePostgres } from './postgres'
import { describeContents } from './rows'
import { holdingSqlite, type Kept } from './sqlite'
import { withSnapshot } from './take'
import { NEWER } from './upgrade'

export const movedNoteIn = (dataDir: string) => join(dataDir, 'moved.txt')

/** Copies the data folder's database as it is, epoch and counters too, so that no phone notices. */
export function moveToPostgres(dataDir: string, postgres: Db, place: string): Promise<{ contents: string; kept?: Kept }> {
  return holdingSqlite(dataDir, async source => {
    const age = await ageOf(source)
    if (age === 'blank' || age === 'newer') throw new Error(age === 'blank' ? 'it holds no installation' : NEWER)
    const moved = await holdingPostgres(postgres, async () => {
      if (await hasRealEvent(postgres))
        throw new Error(
          `PostgreSQL already holds an event. Name an empty database, or replace it with "${foyerCommand(dataDir, 'restore', 'FILE')}"`,
        )
      const kept = await keepPostgres(postgres, dataDir, 'before-move')
      return withSnapshot(source, dataDir, async draft => {
        removeLabel(draft.raw)
        await migrate(draft.db)
        await replacePostgres(postgres, draft)
        return { contents: await describeContents(draft.db), kept }
      })
    })
    writeFileSync(movedNoteIn(dataDir), `${place} on ${new Date().toISOString().slice(0, 10)}\n`, { flush: true })
    return moved
  })
}

/** A server that was started on PostgreSQL too early has left a demo and an organiser there, and the move must still work. */
async function hasRealEvent(db: Db): Promise<boolean> {
  if ((await ageOf(db)) === 'blank') return false
  return (await db.selectFrom('events').select('id').where('demo', '=', 0).limit(1).execute()).length > 0
}

/** A warning, where `db` is probably not the database that was meant. */
export async function doubtAbout(db: Db, dataDir: string): Promise<string | undefined> {
  const [file, note] = [sqliteFileIn(dataDir), movedNoteIn(dataDir)]
  if (!isPostgres(db)) {
    if (!existsSync(note)) return undefined
    return (
      `This installation was moved to ${readFileSync(note, 'utf8').trim()}, and ${file} lacks all that happened there. ` +
      `Set DATABASE_URL, or delete ${note} to stay with SQLite.`
    )
  }
  if (!existsSync(file) || existsSync(note) || (await hasRealEvent(db))) return undefined
  return `DATABASE_URL names a database with no event of yours, and ${file} is not used. To bring its data along, stop the server and run "${foyerCommand(dataDir, 'move')}" with this DATABASE_URL.`
}
