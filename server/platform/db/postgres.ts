import { Kysely, PostgresAdapter, PostgresDialect, type PostgresPoolClient } from 'kysely'
import pg from 'pg'
import { Outage } from './outage'
import type { Db } from './schema'

const CONNECTIONS = 10
const CONNECT_MS = 5000
const QUERY_MS = 20_000

// A 200 means stored, and `inEvent` must see what the writer before it committed, whatever the server's defaults are.
const SESSION = `
  select set_config('synchronous_commit', 'on', false) where current_setting('synchronous_commit') = 'off';
  set default_transaction_isolation = 'read committed';
  set jit = off`

/** Each session of a server shares this advisory lock, which is how a restore knows of it. */
export const SERVING_LOCK = `hashtextextended('foyer serve', 0)`

// Without the timeout, an instance that freezes inside a transaction would keep its event locked for all the others.
const SERVING_SESSION = `${SESSION};
  set idle_in_transaction_session_timeout = '10s';
  select pg_advisory_lock_shared(${SERVING_LOCK})`

/** Settings go by SET, because PgBouncer refuses a connection that brings them as startup parameters. */
export function startSession(client: pg.ClientBase, patience: Patience): Promise<unknown> {
  return client.query(patience === 'serving' ? SERVING_SESSION : SESSION)
}

// PostgreSQL's text cannot hold NUL, and SQLite's can. U+FDD0 is a code point that Unicode leaves to a program's own use.
const escape = (text: string) => text.replace(/[\0\ufdd0]/g, found => (found === '\0' ? '\ufdd00' : '\ufdd01'))
const unescape = (text: string) => text.replace(/\ufdd0[01]/g, found => (found === '\ufdd00' ? '\0' : '\ufdd0'))

const types = new pg.TypeOverrides()
types.setTypeParser(pg.types.builtins.TEXT, unescape)
// Counters and times in milliseconds, which a double holds exactly.
types.setTypeParser(pg.types.builtins.INT8, Number)

/** A server gives up on a silent database so that it can answer. A command waits. */
export type Patience = 'serving' | 'endless'

export function connectionTo(url: string, patience: Patience): pg.ClientConfig {
  return {
    connectionString: url,
    application_name: patience === 'serving' ? 'foyer serve' : 'foyer',
    types,
    keepAlive: true,
    connectionTimeoutMillis: CONNECT_MS,
    ...(patience === 'serving' && { query_timeout: QUERY_MS }),
  }
}

export function openPostgres(url: string, patience: Patience = 'endless'): Db {
  const pool = new pg.Pool({
    ...connectionTo(url, patience),
    max: CONNECTIONS,
    onConnect: client => startSession(client, patience),
  })
  // A broken connection fails its next query, which is where it is dealt with.
  pool.on('error', () => undefined).on('connect', client => client.on('error', () => undefined))
  const connect = () => pool.connect().then(asKyselyClient, (error: unknown) => Promise.reject(new Outage(error)))
  return new Kysely({ dialect: new PostgresDialect({ pool: { connect, end: () => pool.end(), options: pool.options } }) })
}

export function isPostgres(db: Pick<Db, 'getExecutor'>): boolean {
  return db.getExecutor().adapter instanceof PostgresAdapter
}

function asKyselyClient(client: pg.PoolClient): PostgresPoolClient {
  let outage: Outage | undefined
  async function query(text: string, values: unknown[]) {
    if (outage) throw outage
    try {
      return await client.query(
        text,
        values.map(value => (typeof value === 'string' ? escape(value) : value)),
      )
    } catch (error) {
      if (error instanceof pg.DatabaseError && error.severity !== 'FATAL') throw error
      throw (outage = new Outage(error))
    }
  }
  return {
    query,
    release: (discard?: boolean) => client.release(discard || outage !== undefined),
  } as unknown as PostgresPoolClient
}
