import { closeSync, fsyncSync, mkdtempSync, openSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { Kysely, SqliteDialect } from 'kysely'
import type { Db } from '#server/platform/db/schema'

const PREFIX = '.foyer-draft-'
const ABANDONED_MS = 24 * 60 * 60 * 1000

/** One connection to an SQLite file: as it is for bulk work, and through Kysely for the server's own code. */
export interface SqliteFile {
  raw: Sqlite.Database
  db: Db
}

export function asSqliteFile(raw: Sqlite.Database): SqliteFile {
  return { raw, db: new Kysely({ dialect: new SqliteDialect({ database: raw }) }) }
}

export function openToRead(file: string): Db {
  return asSqliteFile(new Sqlite(file, { readonly: true })).db
}

/** A temporary database. A crash may corrupt it, which does no harm before `commitDraft`. */
export interface Draft extends SqliteFile {
  file: string
}

/** Gives `work` a draft in `folder`, so on the disk where it will end up. `fill` may first write the empty file. */
export async function withDraft<T>(
  folder: string,
  fill: (file: string) => unknown,
  work: (draft: Draft) => Promise<T>,
): Promise<T> {
  removeAbandonedDrafts(folder)
  const scratch = mkdtempSync(join(folder, PREFIX))
  let raw: Sqlite.Database | undefined
  try {
    const file = join(scratch, 'draft.sqlite')
    closeSync(openSync(file, 'wx', 0o600))
    await fill(file)
    raw = new Sqlite(file)
    for (const setting of ['journal_mode = DELETE', 'synchronous = OFF', 'foreign_keys = ON', 'secure_delete = ON'])
      raw.pragma(setting)
    return await work({ file, ...asSqliteFile(raw) })
  } finally {
    raw?.close()
    rmSync(scratch, { recursive: true, force: true })
  }
}

/** After a power cut, `target` is all of the draft or all of what it was. */
export function commitDraft({ raw, file }: Draft, target: string): void {
  raw.close()
  flush(file, 'r+')
  renameSync(file, target)
  // Windows cannot open a folder.
  if (process.platform !== 'win32') flush(dirname(target), 'r')
}

function flush(path: string, mode: string): void {
  const descriptor = openSync(path, mode)
  try {
    fsyncSync(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

/** A command that was killed leaves its draft, with guests in it. */
function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder).filter(name => name.startsWith(PREFIX))) {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false })
    if (stats && stats.uid === (process.getuid?.() ?? 0) && Date.now() - stats.mtimeMs > ABANDONED_MS)
      rmSync(join(folder, name), { recursive: true, force: true })
  }
}
