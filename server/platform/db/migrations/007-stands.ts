import { sql, type ColumnDefinitionBuilder, type Kysely, type SqlBool } from 'kysely'
import { searchText } from '#shared/search'

const empty = (column: ColumnDefinitionBuilder) => column.notNull().defaultTo('')

const OPEN = sql`"revokedAt" is null and "spentAt" is null`
// A fair has far more guests than staff, and the desk lists the two apart. A poster's invite is listed with the staff's.
const INVITES = { staff: sql`"guestId" is null`, guests: sql`"guestId" is not null` }
const DEVICES = { staff: sql<SqlBool>`role <> 'guest'`, guests: sql<SqlBool>`role = 'guest'` }
const DEVICE_ORDERS = ['createdAt', 'lastSeenAt', 'name']
// These are in the staff's indexes, so that a search reads no rows.
const SEARCHED = ['role', 'exhibitorId', 'gateId']

export async function up(db: Kysely<unknown>): Promise<void> {
  const alter = (table: string) => db.schema.alterTable(table)
  const index = (table: string, name: string, ...columns: string[]) =>
    db.schema.createIndex(`${table}_${name}`).on(table).columns(columns)

  const steps = [
    ...['hall', 'number', 'email', 'listedName'].map(column => alter('exhibitors').addColumn(column, 'text', empty)),
    alter('exhibitors').addColumn('version', 'bigint', column => column.notNull().defaultTo(0)),
    alter('exhibitors').addColumn('removedAt', 'bigint'),
    index('exhibitors', 'by_eventId_version', 'eventId', 'version'),
    index('leadEntries', 'by_eventId_version', 'eventId', 'version'),
    index('pictures', 'by_exhibitorId', 'exhibitorId'),

    alter('invites').addColumn('secret', 'text'),
    alter('devices').addColumn('ready', 'integer'),
    alter('devices').addColumn('search', 'text'),
    ...['invites', 'devices'].flatMap(table =>
      ['exhibitorId', 'guestId'].map(column => index(table, `by_${column}`, column).where(sql.ref(column), 'is not', null)),
    ),
    index('invites', 'open_by_madeBy', 'madeBy').where(sql<SqlBool>`${OPEN}`),
    index('invites', 'of_staff', 'eventId', 'createdAt', 'id', 'expiresAt', ...SEARCHED).where(
      sql<SqlBool>`${INVITES.staff} and ${OPEN}`,
    ),
    index('invites', 'of_guests', 'eventId', 'createdAt', 'id', 'expiresAt', 'guestId').where(
      sql<SqlBool>`${INVITES.guests} and ${OPEN}`,
    ),
    ...DEVICE_ORDERS.flatMap(column => [
      index('devices', `of_staff_by_${column}`, 'eventId', column, 'id', 'revokedAt', 'search', ...SEARCHED).where(DEVICES.staff),
      index('devices', `of_guests_by_${column}`, 'eventId', column, 'id', 'revokedAt', 'guestId').where(DEVICES.guests),
    ]),
    index('devices', 'at_stands', 'eventId', 'exhibitorId', 'ready').where(
      sql<SqlBool>`"exhibitorId" is not null and "revokedAt" is null`,
    ),
  ]
  for (const step of steps) await step.execute()

  await sql`update exhibitors set "listedName" = name, version = seq`.execute(db)
  const staff = await sql<{ id: string; name: string }>`select id, name from devices where ${DEVICES.staff}`.execute(db)
  for (const { id, name } of staff.rows) await sql`update devices set search = ${searchText(name)} where id = ${id}`.execute(db)
}
