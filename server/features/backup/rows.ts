// Copies rows between SQLite and PostgreSQL. Tables and columns are read from the database, so a new migration needs no change here.
import type Sqlite from 'better-sqlite3'
import { sql, type Kysely } from 'kysely'
import { locale, t } from '#shared/i18n'
import type { Db, Trx } from '#server/platform/db/schema'
import type { SqliteFile } from './draft'

type Row = Record<string, unknown>

// PostgreSQL takes 65,535 values in a statement, and a picture may have 4 MB.
const ROWS_PER_BATCH = 500
const PICTURES_PER_BATCH = 4

export interface Table {
  name: string
  columns: string[]
  batch: number
}

export const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`

/** Each table comes after those that it refers to. */
export function tablesOf(raw: Sqlite.Database): Table[] {
  const list = (query: string, ...values: string[]) =>
    raw
      .prepare(query)
      .pluck()
      .all(...values) as string[]
  const ordered = new Set<string>()
  function add(name: string): void {
    for (const owner of list('select "table" from pragma_foreign_key_list(?)', name)) if (owner !== name) add(owner)
    ordered.add(name)
  }
  list(`select name from sqlite_schema where type = 'table' and name not glob 'sqlite_*' and name not glob 'kysely_*'`).forEach(
    add,
  )
  return [...ordered].map(name => ({
    name,
    columns: list('select name from pragma_table_info(?)', name),
    batch:
      list(`select name from pragma_table_info(?) where type = 'bytea'`, name).length > 0 ? PICTURES_PER_BATCH : ROWS_PER_BATCH,
  }))
}

/** Both must be at the same migration. */
export async function copyFromPostgres(from: Trx, to: SqliteFile): Promise<void> {
  const tables = tablesOf(to.raw)
  to.raw.exec('begin')
  for (const { name, columns, batch } of tables) {
    // A migration may have put rows in.
    to.raw.exec(`delete from ${quoted(name)}`)
    const insert = to.raw.prepare(`insert into ${quoted(name)} values (${columns.map(() => '?')})`)
    await sql`declare copied no scroll cursor for select * from ${sql.id(name)}`.execute(from)
    for (;;) {
      const { rows } = await sql<Row>`fetch ${sql.lit(batch)} from copied`.execute(from)
      if (rows.length === 0) break
      const unknown = Object.keys(rows[0] as Row).find(column => !columns.includes(column))
      if (unknown) throw new Error(t('command.reason.unknownColumn', { table: name, column: unknown }))
      for (const row of rows) insert.run(columns.map(column => row[column]))
    }
    await sql`close copied`.execute(from)
  }
  to.raw.exec('commit')
  await compareCounts(tables, from, to.db)
}

/** Replaces all that `to` holds. Both must be at the same migration. */
export async function copyToPostgres(from: SqliteFile, to: Trx): Promise<void> {
  const tables = tablesOf(from.raw)
  const names = sql.join(tables.map(({ name }) => sql.id(name)))
  await sql`truncate ${names}`.execute(to)
  for (const { name, batch } of tables) {
    const rows: Row[] = []
    const store = () => (to as unknown as Kysely<Record<string, Row>>).insertInto(name).values(rows.splice(0)).execute()
    for (const row of from.raw.prepare<[], Row>(`select * from ${quoted(name)}`).iterate())
      if (rows.push(row) === batch) await store()
    if (rows.length > 0) await store()
  }
  await compareCounts(tables, from.db, to)
  // Else the first queries are planned for empty tables.
  await sql`analyze ${names}`.execute(to)
}

async function compareCounts(tables: Table[], from: Db, to: Db): Promise<void> {
  for (const { name } of tables) {
    const [had, has] = [await countRows(from, name), await countRows(to, name)]
    if (had !== has) throw new Error(t('command.reason.rowsDiffer', { table: name, count: had, copied: has }))
  }
}

async function countRows(db: Db, table: string): Promise<number> {
  return (await sql<{ count: number }>`select count(*) as count from ${sql.id(table)}`.execute(db)).rows[0]?.count ?? 0
}

/** Such as "1 event, 1,200 guests, 310 scans and 4 pictures". */
export async function describeContents(db: Db): Promise<string> {
  const parts = []
  for (const table of ['events', 'guests', 'scans', 'pictures'] as const)
    parts.push(t(`command.backup.count.${table}`, { count: await countRows(db, table) }))
  // British English puts no comma before the "and".
  return new Intl.ListFormat(locale() === 'en' ? 'en-GB' : locale()).format(parts)
}
