import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { afterAll, onTestFinished } from 'vitest'
import { queryPostgres } from './postgres'
import { scratchFolder, startServer } from './server'

/** One server for a whole test file. Tests keep apart by making an event each. */
export async function serverForFile(options) {
  const server = await startServer(options)
  afterAll(() => server.stop())
  return server
}

export async function serverForTest(options) {
  const server = await startServer(options)
  onTestFinished(() => server.stop())
  return server
}

export function folderForTest() {
  const folder = scratchFolder()
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Reads or sets up what no route can, such as the passing of a week. Values stand in for each `?`. */
export async function queryDatabase({ data, databaseUrl }, statement, ...values) {
  if (databaseUrl) {
    let count = 0
    const text = statement.replace(/\b[a-z]+[A-Z]\w*\b/g, '"$&"').replaceAll('?', () => `$${++count}`)
    return queryPostgres(databaseUrl, text, values)
  }
  const database = new Sqlite(join(data, 'foyer.sqlite'))
  try {
    const prepared = database.prepare(statement)
    return prepared.reader ? prepared.all(...values) : prepared.run(...values)
  } finally {
    database.close()
  }
}

/** All that the server keeps, as text: the bytes of SQLite's files, or every row of PostgreSQL. */
export async function everythingStored({ data, databaseUrl }) {
  const everyRow = "select schema_to_xml('public', true, false, '')::text as rows"
  if (databaseUrl) return (await queryPostgres(databaseUrl, everyRow))[0].rows
  return readdirSync(data, { withFileTypes: true, recursive: true })
    .filter(entry => entry.isFile())
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'latin1'))
    .join('')
}
