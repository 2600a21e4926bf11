import { rmSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { parse } from 'csv-parse/sync'
import { strFromU8, unzipSync } from 'fflate'
import { Parser } from 'saxen'
import { scratchFolder } from '../../tests/support/server'

/** The least that an import could do: parse the file, and insert its rows into one table without an index, in one transaction. */
export function baselineMs(file: Buffer): number {
  const folder = scratchFolder()
  const database = new Sqlite(join(folder, 'baseline.sqlite'))
  database.pragma('journal_mode = WAL')
  database.pragma('synchronous = FULL')
  const start = performance.now()
  const [header, ...rows] = file.toString('latin1', 0, 2) === 'PK' ? parseWorkbook(file) : parse(file)
  database.exec(`create table guests (${header.map((_, at) => `c${at} text`)})`)
  const insert = database.prepare(`insert into guests values (${header.map(() => '?')})`)
  database.transaction(() => rows.forEach(row => insert.run(row)))()
  const ms = performance.now() - start
  database.close()
  rmSync(folder, { recursive: true })
  return ms
}

function parseWorkbook(file: Buffer): string[][] {
  const parts = unzipSync(file)
  const strings = []
  const rows = []
  new Parser().on('text', text => strings.push(text)).parse(strFromU8(parts['xl/sharedStrings.xml']))
  new Parser()
    .on('openTag', name => name === 'row' && rows.push([]))
    .on('text', index => rows.at(-1).push(strings[index]))
    .parse(strFromU8(parts['xl/worksheets/sheet1.xml']))
  return rows
}
