import { parentPort, workerData } from 'node:worker_threads'
import Sqlite from 'better-sqlite3'

const database = new Sqlite(workerData as string, { fileMustExist: true })
database.pragma('synchronous = FULL')

parentPort?.on('message', () => {
  try {
    database.pragma('wal_checkpoint(passive)')
  } catch {
    // The log stays as it is, and the server's next write meets and reports the same fault.
  }
  parentPort?.postMessage(null)
})
