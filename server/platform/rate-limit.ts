import { CompiledQuery } from 'kysely'
import { RateLimiterMemory, RateLimiterPostgres, type RateLimiterAbstract } from 'rate-limiter-flexible'
import type { ProblemKey } from '#shared/problem'
import { isPostgres } from './db/postgres'
import type { Db } from './db/schema'
import { refusal } from './refusal'
import { hashSecret } from './secrets'

export interface Limiter {
  /** Counts one more, and refuses if that is too many. */
  count: (db: Db, key: string) => Promise<void>
  /** Refuses if there have been too many. */
  check: (db: Db, key: string) => Promise<void>
}

/** Allows `points` a minute under each key, over all instances. SQLite's one instance counts in memory, which spares its disk. */
export function limitPerMinute(name: string, points: number, refusalKey: ProblemKey): Limiter {
  let counter: RateLimiterAbstract | undefined
  const using = (method: 'penalty' | 'get') => async (db: Db, key: string) => {
    counter ??= counterIn(db, { keyPrefix: name, points, duration: 60 })
    // A key may hold an address or an email.
    const used = await counter[method](hashSecret(key))
    if (used && used.consumedPoints > points) throw refusal(refusalKey, {}, used.msBeforeNext)
  }
  return { count: using('penalty'), check: using('get') }
}

function counterIn(db: Db, options: { keyPrefix: string; points: number; duration: number }): RateLimiterAbstract {
  if (!isPostgres(db)) return new RateLimiterMemory(options)
  async function query({ text, values }: { text: string; values: unknown[] }) {
    const { rows } = await db.executeQuery(CompiledQuery.raw(text, values))
    return { rows, rowCount: rows.length }
  }
  return new RateLimiterPostgres({
    ...options,
    storeClient: { query },
    storeType: 'pool',
    tableName: 'rateLimits',
    tableCreated: true,
  })
}
