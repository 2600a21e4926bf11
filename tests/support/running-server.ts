import { rmSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { afterAll, onTestFinished } from 'vitest'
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

/** Sets up what no route can, such as the passing of a week. */
export function alterDatabase(server, statement, ...values) {
  const database = new Sqlite(join(server.data, 'foyer.sqlite'))
  database.prepare(statement).run(...values)
  database.close()
}
