import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import { sql } from 'kysely'
import { nextChange } from './changes'
import { isPostgres } from './postgres'
import type { Db } from './schema'

const GAP_MS = 50
const EMPTYING = { tries: 40, gapMs: 50 }

/**
 * Copies SQLite's write-ahead log into its main file on another thread, until `signal` aborts. SQLite's own
 * checkpoint, during which no door gets an answer, is then left only the last few commits.
 */
export async function keepCheckpointing(file: string, signal: AbortSignal): Promise<void> {
  const worker = new Worker(new URL('checkpoint-worker.mjs', import.meta.url), { workerData: file })
  try {
    while (!signal.aborted) {
      const changed = nextChange(null, signal)
      worker.postMessage(null)
      await once(worker, 'message')
      await Promise.all([changed, sleep(GAP_MS)])
    }
  } finally {
    await worker.terminate()
  }
}

/** Empties SQLite's write-ahead log, which still holds rows as they were before their last change. False if a long backup prevents it. */
export async function dropOldPages(db: Db): Promise<boolean> {
  if (isPostgres(db)) return true
  for (let tries = 0; tries < EMPTYING.tries; tries++) {
    if (await emptyLog(db)) return true
    await sleep(EMPTYING.gapMs)
  }
  return false
}

/** SQLite would wait for the log's readers with the whole server standing still. */
function emptyLog(db: Db): Promise<boolean> {
  return db.connection().execute(async connection => {
    const { rows: before } = await sql<{ timeout: number }>`pragma busy_timeout`.execute(connection)
    await sql`pragma busy_timeout = 0`.execute(connection)
    try {
      return (await sql<{ busy: number }>`pragma wal_checkpoint(truncate)`.execute(connection)).rows[0]?.busy === 0
    } finally {
      await sql`pragma busy_timeout = ${sql.lit(before[0]?.timeout)}`.execute(connection)
    }
  })
}
