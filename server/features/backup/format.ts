// A backup is an SQLite file with the tables of the migration that it was taken at, whichever database it came from.
// Two more tables and a mark in its header make it a backup. Later releases must restore it: add, and never change.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import type Sqlite from 'better-sqlite3'
import { messageOf } from '#shared/problem'

const SQLITE_MAGIC = 'SQLite format 3\0'
const APPLICATION_ID = Buffer.from('Foyr').readInt32BE()
/** Places in SQLite's header. */
const AT = { pageSize: 16, writeVersion: 18, pages: 28, applicationId: 68, end: 100 }
const WRITES_AHEAD = 2

export interface Label {
  takenAt: number
  /** What lay beside the database, by its path in the data folder. */
  files: { path: string; bytes: Buffer }[]
}

export function attachLabel(raw: Sqlite.Database, { takenAt, files }: Label): void {
  removeLabel(raw)
  raw.exec(`
    create table backup (takenAt bigint not null);
    create table backupFiles (path text primary key not null, bytes blob not null);
    pragma application_id = ${APPLICATION_ID}`)
  raw.prepare('insert into backup values (?)').run(takenAt)
  for (const file of files) raw.prepare('insert into backupFiles values (:path, :bytes)').run(file)
}

export function readLabel(raw: Sqlite.Database): Label {
  return {
    takenAt: raw.prepare('select takenAt from backup').pluck().get() as number,
    files: raw.prepare('select path, bytes from backupFiles').all() as Label['files'],
  }
}

export function removeLabel(raw: Sqlite.Database): void {
  raw.exec('drop table if exists backup; drop table if exists backupFiles; pragma application_id = 0')
}

/** What a file is, by its header and its length. A backup that a server was started on has become a `database`. */
export function kindOfFile(file: string): 'backup' | 'cut_short' | 'database' | 'empty' | 'other' {
  const descriptor = openSync(file, 'r')
  try {
    const { size } = fstatSync(descriptor)
    if (size === 0) return 'empty'
    const header = Buffer.alloc(AT.end)
    readSync(descriptor, header)
    if (header.toString('latin1', 0, SQLITE_MAGIC.length) !== SQLITE_MAGIC) return 'other'
    if (size < AT.end) return 'cut_short'
    if (header.readInt32BE(AT.applicationId) !== APPLICATION_ID || header[AT.writeVersion] === WRITES_AHEAD) return 'database'
    // SQLite itself would read the missing end of the last page as zeros.
    return size < header.readUInt16BE(AT.pageSize) * header.readUInt32BE(AT.pages) ? 'cut_short' : 'backup'
  } finally {
    closeSync(descriptor)
  }
}

export class Damage extends Error {}

export function isDamage(error: unknown): boolean {
  return error instanceof Damage || /^SQLITE_(CORRUPT|NOTADB)/.test((error as NodeJS.ErrnoException).code ?? '')
}

export function checkIntegrity(raw: Sqlite.Database): void {
  try {
    const finding = raw.pragma('integrity_check(1)', { simple: true }) as string
    if (finding !== 'ok') throw new Damage(finding.split('\n').at(-1))
  } catch (error) {
    throw isDamage(error) ? new Damage(`it is damaged (${messageOf(error)})`, { cause: error }) : error
  }
}
