import { closeSync, mkdirSync, openSync } from 'node:fs'
import { join, resolve } from 'node:path'
import Sqlite from 'better-sqlite3'
import pLimit from 'p-limit'
import type { RosterGuest } from '#shared/admission/model'
import type { Grant } from '#shared/api/pairing'
import { foldCode, matchCode } from '#shared/codes/booking'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import type { Item } from '#shared/sync/items'
import type { Identity, SeatCounts, SyncState, SyncStore, SyncTransaction } from '#shared/sync/store'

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

export interface StationIdentity extends Identity {
  /** The hash of the invite that it paired with. */
  invite?: string
}

export interface StationState extends SyncState {
  identity?: StationIdentity
}

/** The file keeps an identity's grant in a field of its own. */
type StoredIdentity = Omit<StationIdentity, keyof Grant> & { grant?: Partial<Grant> }
type StoredState = Omit<SyncState, 'identity' | 'former'> & { identity?: StoredIdentity; former?: StoredIdentity[] }

const fromStored = ({ grant, ...identity }: StoredIdentity): StationIdentity => ({ ...identity, ...grant })
const toStored = ({ role, eventId, exhibitorId, guestId, gateId, ...identity }: StationIdentity): StoredIdentity => ({
  ...identity,
  grant: role && { role, eventId, exhibitorId, guestId, gateId },
})

export type Store = ReturnType<typeof openStore>

export const storeFile = (folder: string) => join(resolve(folder), 'station.sqlite')

/** `station.sqlite`, as the sync engine and the door see it. */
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
  const itemsWhere = (where: string, ...values: unknown[]) =>
    select<Item>(`select json from outbox where ${where} order by seq`, ...values)
  const count = (state: Item['state']) => prepared('select count(*) from outbox where state = ?').pluck().get(state) as number

  function state(): StationState {
    const { identity, former, ...rest } = select<StoredState>('select json from meta where id = 1')[0] ?? {}
    return { ...rest, identity: identity && fromStored(identity), former: former?.map(fromStored) }
  }

  const seats = () => select<SeatCounts>('select json from meta where id = 2')[0]

  const transaction: SyncTransaction = {
    seats: async () => seats(),
    putSeats: async counts => run('replace into meta values (2, ?)', JSON.stringify(counts)),
    state: async () => state(),
    async update(changes) {
      const { identity, former, ...rest } = { ...state(), ...changes }
      run(
        'replace into meta values (1, ?)',
        JSON.stringify({ ...rest, identity: identity && toStored(identity), former: former?.map(toStored) }),
      )
    },
    async items(where) {
      if (!where) return itemsWhere('true')
      if ('id' in where) return itemsWhere('id = ?', where.id)
      return 'state' in where ? itemsWhere('state = ?', where.state) : itemsWhere('guest = ?', where.guestId)
    },
    async put(items) {
      const sql = `insert into outbox (id, device, state, guest, json) values (?, ?, ?, ?, ?) on conflict (id)
        do update set device = excluded.device, state = excluded.state, guest = excluded.guest, json = excluded.json`
      for (const item of items) run(sql, item.id, item.deviceId, item.state, item.guestId ?? null, JSON.stringify(item))
    },
    remove: async items => items.forEach(({ id }) => run('delete from outbox where id = ?', id)),
    async applyPages({ roster }) {
      if (!roster) return
      const { reset, guests, deleted } = roster
      if (reset) run('delete from guests')
      for (const id of [...deleted, ...guests.map(guest => guest.id)]) run('delete from guests where id = ?', id)
      for (const guest of guests) {
        run('insert into guests values (?, ?)', guest.id, JSON.stringify(guest))
        for (const { code } of guest.codes) run('insert or ignore into codes values (?, ?)', guest.id, foldCode(code))
      }
    },
    async clearEvent() {
      run('delete from guests')
      run('delete from meta where id = 2')
    },
    clearDrafts: () => undefined,
  }

  // The engine's steps are asynchronous and the file has one connection, so transactions take turns.
  const oneAtATime = pLimit(1)
  const syncStore: SyncStore = {
    load: () => oneAtATime(state),
    write: (_scopes, work) =>
      oneAtATime(async () => {
        try {
          run('begin')
          const result = await work(transaction)
          run('commit')
          return result
        } catch (error) {
          if (database.inTransaction) run('rollback')
          throw new Error(t('command.station.cannotStore', { folder: resolve(folder), reason: messageOf(error) }), {
            cause: error,
          })
        }
      }),
    clearTraces: () => oneAtATime(() => void database.exec('vacuum; pragma wal_checkpoint(truncate)')),
    loadSeats: async () => seats(),
    countUnsent: async () => count('unsent'),
    async *unsentSlices(size) {
      const keys = await oneAtATime(() => prepared(`select seq from outbox where state = 'unsent' order by seq`).pluck().all())
      for (let start = 0; start < keys.length; start += size) {
        const slice = keys.slice(start, start + size)
        yield await oneAtATime(() => itemsWhere(`state = 'unsent' and seq between ? and ?`, slice[0], slice.at(-1)))
      }
    },
  }

  return {
    ...syncStore,
    state,
    count,
    itemsOfGuest: (id: string) => itemsWhere('guest = ?', id),
    notOnServer: () => itemsWhere(`state != 'sent'`),
    findBadge(scanned: string) {
      const guests = select<RosterGuest>('select json from guests join codes on guest = id where folded = ?', foldCode(scanned))
      return matchCode(
        scanned,
        guests.flatMap(guest => guest.codes.map(code => ({ ...code, guestId: guest.id, guest }))),
      )
    },
    close: () => void database.close(),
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
      if (version > FORMAT_VERSION) throw new Error(t('command.reason.newerStation'))
      if (version < 1) database.exec(FIRST_STEP)
    }
    database.transaction(migrate).exclusive()
    return database
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === 'SQLITE_BUSY' ? t('command.reason.stationInUse') : messageOf(error)
    throw new Error(t('command.station.cannotOpen', { file: storeFile(folder), reason: cause }), { cause: error })
  }
}
