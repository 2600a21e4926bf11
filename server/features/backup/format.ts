// A backup is an SQLite file with the tables of the migration that it was taken at, whichever database it came from.
// Two more tables and a mark in its header make it a backup. Later releases must restore it: add, and never change.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import type Sqlite from 'better-sqlite3'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'

const SQLITE_MAGIC = 'SQLite format 3\0'
const APPLICATION_ID = Buffer.from('Foyr').readInt32BE()
/** Offsets in SQLite's header. */
const OFFSET = { pageSize: 16, writeVersion: 18, pages: 28, applicationId: 68, end: 100 }
const WAL_MODE = 2

export interface Metadata {
  takenAt: number
  /** Other files of the data folder, by their paths in it. */
  files: { path: string; bytes: Buffer }[]
}

export function writeMetadata(raw: Sqlite.Database, { takenAt, files }: Metadata): void {
  removeMetadata(raw)
  raw.exec(`
    create table backup (takenAt bigint not null);
    create table backupFiles (path text primary key not null, bytes blob not null);
    pragma application_id = ${APPLICATION_ID}`)
  raw.prepare('insert into backup values (?)').run(takenAt)
  for (const file of files) raw.prepare('insert into backupFiles values (:path, :bytes)').run(file)
}

export function readMetadata(raw: Sqlite.Database): Metadata {
  return {
    takenAt: raw.prepare('select takenAt from backup').pluck().get() as number,
    files: raw.prepare('select path, bytes from backupFiles').all() as Metadata['files'],
  }
}

export function removeMetadata(raw: Sqlite.Database): void {
  raw.exec('drop table if exists backup; drop table if exists backupFiles; pragma application_id = 0')
}

/** What a file is, by its header and its length. A backup that a server was started on has become a `database`. */
export function kindOfFile(file: string): 'backup' | 'cut_short' | 'database' | 'empty' | 'other' {
  const descriptor = openSync(file, 'r')
  try {
    const { size } = fstatSync(descriptor)
    if (size === 0) return 'empty'
    const header = Buffer.alloc(OFFSET.end)
    readSync(descriptor, header)
    if (header.toString('latin1', 0, SQLITE_MAGIC.length) !== SQLITE_MAGIC) return 'other'
    if (size < OFFSET.end) return 'cut_short'
    if (header.readInt32BE(OFFSET.applicationId) !== APPLICATION_ID || header[OFFSET.writeVersion] === WAL_MODE) return 'database'
    // SQLite itself would read the missing end of the last page as zeros.
    return size < header.readUInt16BE(OFFSET.pageSize) * header.readUInt32BE(OFFSET.pages) ? 'cut_short' : 'backup'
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
    throw isDamage(error) ? new Damage(t('command.reason.damaged', { reason: messageOf(error) }), { cause: error }) : error
  }
}
