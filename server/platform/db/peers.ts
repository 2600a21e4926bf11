// The other instances on one PostgreSQL database. On SQLite there are none, and nothing here does anything.
import { EventEmitter } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import type { ImportProgress } from '#shared/api/import'
import { Outage } from './outage'
import { connectionTo, startSession } from './postgres'

// An instance learns that it is cut off, and stops its work, well before the database gives that work to another.
const HEARTBEAT_MS = 2000
const ANSWER_MS = 5000
const SESSION = `set idle_session_timeout = '15s'; listen foyer`

interface Messages {
  changed: [eventId: string | null]
  stop: [claim: string, reason: string]
  importing: [job: string, progress: ImportProgress | null]
}

/** Messages from other instances. After `cutOff` this instance's claims are gone, and until `joined` it may miss some. */
export const peers = new EventEmitter<Messages & { joined: []; cutOff: [] }>()

// A pool of one, because it queues and reconnects. Its one session receives the messages and holds the claims.
let session: pg.Pool | undefined

export function joinPeers(url: string): void {
  session = new pg.Pool({
    ...connectionTo(url, 'serving'),
    query_timeout: ANSWER_MS,
    max: 1,
    idleTimeoutMillis: 0,
    async onConnect(client) {
      const { rows } = await client.query<{ pid: number }>('select pg_backend_pid() as pid')
      client.on('notification', ({ processId, payload = '' }) => processId !== rows[0]?.pid && receive(payload))
      await startSession(client, 'serving')
      await client.query(SESSION)
    },
  })
  session.on('connect', () => peers.emit('joined'))
  session.on('remove', () => peers.emit('cutOff'))
  session.on('error', () => undefined)
  void keepAlive()
}

async function keepAlive(): Promise<void> {
  for (;;) {
    await ask('select true').catch(() => undefined)
    await sleep(HEARTBEAT_MS, undefined, { ref: false })
  }
}

function receive(payload: string): void {
  try {
    const [name, ...args] = JSON.parse(payload) as [keyof Messages, ...Messages[keyof Messages]]
    peers.emit(name, ...args)
  } catch {
    // Anyone with access to the database may notify, and another version of Foyer may put it otherwise.
  }
}

async function ask(text: string, ...values: string[]): Promise<unknown> {
  try {
    return (await session?.query<unknown[]>({ text, values, rowMode: 'array' }))?.rows[0]?.[0]
  } catch (error) {
    throw new Outage(error)
  }
}

export const hasPeers = () => session !== undefined

/** A lost message does no harm: whoever waits for one also polls. */
export function tellPeers<Name extends keyof Messages>(name: Name, ...args: Messages[Name]): void {
  if (session) ask(`select pg_notify('foyer', $1)`, JSON.stringify([name, ...args])).catch(() => undefined)
}

/** Takes `name` for this instance, unless another has it. It ends with the instance's connection, so a crash frees it. */
export async function claim(name: string): Promise<boolean> {
  return (await ask('select pg_try_advisory_lock(hashtextextended($1, 0))', name)) !== false
}

export async function release(name: string): Promise<void> {
  await ask('select pg_advisory_unlock(hashtextextended($1, 0))', name).catch(() => undefined)
}

export async function isClaimed(name: string): Promise<boolean> {
  const held = `
    select true from pg_locks join pg_database on pg_database.oid = database
    where locktype = 'advisory' and datname = current_database() and (classid::bigint << 32 | objid::bigint) = hashtextextended($1, 0)`
  return (await ask(held, name)) === true
}
