import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import Sqlite from 'better-sqlite3'
import { IDBFactory } from 'fake-indexeddb'
import { folderForTest, serverForTest } from '../support/running-server'
import { LAUNCHER } from '../support/server'

const FIXED_CLOCK = fileURLToPath(new URL('../simulator/in-server.mjs', import.meta.url))

export const fixture = name => readFileSync(new URL(`phone/${name}`, import.meta.url), 'utf8')

/** JSON has no bytes and no `undefined`, so a dump marks them. */
function unmarked(value) {
  if (Array.isArray(value)) return value.map(unmarked)
  if (value === null || typeof value !== 'object') return value
  if (value.$undefined) return undefined
  if (value.$bytes) return new Uint8Array(Buffer.from(value.$bytes, 'base64')).buffer
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, unmarked(inner)]))
}

export const dumpOf = role => unmarked(JSON.parse(fixture(`${role}.json`)))

export const recordsOf = (role, store) =>
  dumpOf(role)
    .flatMap(({ stores }) => stores)
    .find(({ name }) => name === store).records

/** A browser's IndexedDB as the dump describes it. None of the app's code takes part. */
export async function storageOf(role) {
  const indexedDB = new IDBFactory()
  for (const { name, version, stores } of dumpOf(role)) {
    const opening = indexedDB.open(name, version)
    opening.onupgradeneeded = () => {
      for (const { name: storeName, keyPath, autoIncrement, indexes, records } of stores) {
        const store = opening.result.createObjectStore(storeName, { keyPath, autoIncrement })
        for (const index of indexes) store.createIndex(index.name, index.keyPath, index)
        for (const { key, value } of records) store.add(value, keyPath ? undefined : key)
      }
    }
    await new Promise((onsuccess, onerror) => Object.assign(opening, { onsuccess, onerror }))
    opening.result.close()
  }
  return indexedDB
}

/** Today's server on the database that the phones were paired with, on a fixed day long after their invites expired. */
export function theirServer() {
  const data = folderForTest()
  const database = new Sqlite(join(data, 'foyer.sqlite'))
  database.pragma('foreign_keys = OFF')
  database.exec(fixture('server.sql')).close()
  const env = { DATABASE_URL: '', SIMULATED_TIME: String(Date.parse('2028-01-01')) }
  return serverForTest({ data, env, command: [process.execPath, '--import', FIXED_CLOCK, LAUNCHER] })
}
