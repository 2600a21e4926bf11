import pg from 'pg'
import { Outage } from './outage'
import { connectionTo } from './postgres'

const ROUNDS = 3
const ANSWER_MS = 5000

/**
 * A server needs sessions of its own: through shared ones it would miss notifications and lose its locks, with no error.
 * A pooler does not tell its mode, but where it shares sessions, two clients meet the same backend or one client meets several.
 */
export async function checkOwnSessions(url: string): Promise<void> {
  const clients = [0, 1].map(() => new pg.Client({ ...connectionTo(url, 'endless'), query_timeout: ANSWER_MS }))
  const backends: unknown[] = []
  try {
    for (const client of clients) await client.on('error', () => undefined).connect()
    for (let round = 0; round < ROUNDS; round++)
      for (const client of clients) backends.push((await client.query('select pg_backend_pid() as pid')).rows[0].pid)
  } catch (error) {
    if (backends.length !== 1) throw new Outage(error)
    throw new Error(`it gives no second session (${new Outage(error).message}). Raise the pooler's pool size`, { cause: error })
  } finally {
    await Promise.all(clients.map(client => client.end()))
  }
  if (backends[0] === backends[1] || backends.some((backend, index) => backend !== backends[index % 2]))
    throw new Error(
      'it is behind a pooler in transaction mode or statement mode, and Foyer needs session mode. ' +
        "Set PgBouncer's pool_mode = session, or name PostgreSQL itself in DATABASE_URL",
    )
}
