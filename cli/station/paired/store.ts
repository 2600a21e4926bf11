import { closeSync, mkdirSync, openSync } from 'node:fs'
import { join, resolve } from 'node:path'
import Sqlite from 'better-sqlite3'
import type { RosterGuest } from '#shared/admission/model'
import type { Grant } from '#shared/api/pairing'
import type { RosterPage } from '#shared/api/sync'
import { foldCode, matchCode } from '#shared/codes/booking'
import { answered, ITEM_VERSION, queuedAgain, type Item, type Receipts } from '#shared/device/items'
import type { Synced } from '#shared/device/sync'
import { messageOf } from '#shared/errors'

// The invariant: a scan stays `unsent` until a valid reply names its id. Nothing expires.

const FORMAT_VERSION = 1
// A released step is never edited: add the next one.
const FIRST_STEP = `
  create table meta (id integer primary key, json text not null);
  create table outbox (seq integer primary key autoincrement, id text not null unique, device text, state text not null, guest text, json text not null);
  create index outbox_state on outbox (state, device);
  create index outbox_guest on outbox (guest);
  create table guests (id text primary key, json text not null);
  create table codes (guest text not null references guests on delete cascade, folded text not null, primary key (guest, folded)) without rowid;
  create index codes_folded on codes (folded);
  pragma user_version = 1;`

export interface Identity {
  /** Until the server has said whose the token is, the id is the station's own and there is no grant. */
  id: string
  grant?: Grant
  server: string
  token: string
  /** The hash of the invite that it paired with. */
  invite?: string
  revoked?: boolean
}

export interface Meta extends Partial<Synced> {
  identity?: Identity
  /** Earlier identities, each kept only until the scans that it made are sent. */
  former?: Identity[]
  nonce?: string
}

export type Store = ReturnType<typeof openStore>

export const storeFile = (folder: string) => join(resolve(folder), 'station.sqlite')

export function openStore(folder: string) {
  const database = openFile(folder)
  const statements = new Map<string, Sqlite.Statement>()
  const prepared = (sql: string) =>
    statements.get(sql) ?? (statements.set(sql, database.prepare(sql)).get(sql) as Sqlite.Statement)
  const run = (sql: string, ...values: unknown[]) => void prepared(sql).run(...values)
  const select = <T>(sql: string, ...values: unknown[]) =>
    prepared(sql)
      .pluck()
      .all(...values)
      .map(json => JSON.parse(json as string) as T)
  const items = (where: string, ...values: unknown[]) => select<Item>(`select json from outbox where ${where}`, ...values)
  const meta = () => select<Meta>('select json from meta')[0] ?? {}

  /** All of `work` or none of it, on disk when this returns. */
  function write(work: () => void): void {
    try {
      database.transaction(work)()
    } catch (error) {
      throw new Error(`Cannot store in ${resolve(folder)}: ${messageOf(error)}.`, { cause: error })
    }
  }

  function put(item: Item): void {
    run(
      `insert into outbox (id, device, state, guest, json) values (?, ?, ?, ?, ?) on conflict (id)
       do update set device = excluded.device, state = excluded.state, guest = excluded.guest, json = excluded.json`,
      item.id,
      item.deviceId,
      item.state,
      item.guestId ?? null,
      JSON.stringify(item),
    )
  }

  function change(changes: Meta): void {
    write(() => run('replace into meta values (1, ?)', JSON.stringify({ ...meta(), ...changes })))
  }

  return {
    meta,
    change,
    write,
    commit: async (item: Item) => write(() => put(item)),
    acknowledge: async (sent: Item[], receipts: Receipts) =>
      write(() => sent.flatMap(item => answered(items('id = ?', item.id)[0], item, receipts) ?? []).forEach(put)),
    itemsOfGuest: (id: string) => items('guest = ? order by seq', id),
    /** The oldest unsent scans of one identity that come after the scan `after`. */
    unsentOf: (id: string, limit: number, after = '') =>
      items(
        `state = 'unsent' and device = ? and json ->> 'version' = ${ITEM_VERSION}
         and seq > coalesce((select seq from outbox where id = ?), 0) order by seq limit ?`,
        id,
        after,
        limit,
      ),
    notOnServer: () => items(`state != 'sent' order by seq`),
    count: (state: Item['state']) => prepared('select count(*) from outbox where state = ?').pluck().get(state) as number,
    renameOwner: (from: string, deviceId: string) => items('device = ?', from).forEach(item => put({ ...item, deviceId })),
    resendAcknowledged: (id: string) => items(`state = 'sent' and device = ?`, id).map(queuedAgain).forEach(put),
    forgetSentOf: (id: string) => run(`delete from outbox where state = 'sent' and device = ?`, id),

    findBadge(scanned: string) {
      const guests = select<RosterGuest>('select json from guests join codes on guest = id where folded = ?', foldCode(scanned))
      return matchCode(
        scanned,
        guests.flatMap(guest => guest.codes.map(code => ({ ...code, guestId: guest.id, guest }))),
      )
    },
    applyRosterPage({ reset, guests, deleted }: RosterPage): void {
      if (reset) run('delete from guests')
      for (const id of [...deleted, ...guests.map(guest => guest.id)]) run('delete from guests where id = ?', id)
      // An erased guest's code leaves the station too, once the server has their scans.
      for (const id of deleted) run(`delete from outbox where guest = ? and state = 'sent'`, id)
      for (const guest of guests) {
        run('insert into guests values (?, ?)', guest.id, JSON.stringify(guest))
        for (const { code } of guest.codes) run('insert or ignore into codes values (?, ?)', guest.id, foldCode(code))
      }
    },
    forgetEvent(): void {
      run('delete from guests')
      change({ fair: undefined, fairTag: undefined, roster: undefined })
    },
  }
}

function openFile(folder: string): Sqlite.Database {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    // It holds a token, so only this user may read it.
    closeSync(openSync(storeFile(folder), 'a', 0o600))
    const database = new Sqlite(storeFile(folder), { timeout: 1000 })
    // Two stations in one folder would take each other's place. The lock ends with the process.
    database.pragma('locking_mode = EXCLUSIVE')
    for (const setting of ['journal_mode = WAL', 'synchronous = FULL', 'foreign_keys = ON', 'secure_delete = ON'])
      database.pragma(setting)
    const migrate = () => {
      const version = database.pragma('user_version', { simple: true }) as number
      if (version > FORMAT_VERSION) throw new Error('a newer Foyer wrote it')
      if (version < 1) database.exec(FIRST_STEP)
    }
    database.transaction(migrate).exclusive()
    return database
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === 'SQLITE_BUSY' ? 'another station is using it' : messageOf(error)
    throw new Error(`Cannot open ${storeFile(folder)}: ${cause}. Choose another folder with --data.`, { cause: error })
  }
}
