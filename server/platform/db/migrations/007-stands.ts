import { sql, type ColumnDefinitionBuilder, type Kysely, type SqlBool } from 'kysely'

const empty = (column: ColumnDefinitionBuilder) => column.notNull().defaultTo('')

const OPEN = sql`"revokedAt" is null and "spentAt" is null`
// A fair has far more guests than staff, and the desk lists the two apart.
const GROUPS = { staff: sql`role <> 'guest'`, guests: sql`role = 'guest'` }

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
    ...['invites', 'devices'].flatMap(table =>
      ['exhibitorId', 'guestId'].map(column => index(table, `by_${column}`, column).where(sql.ref(column), 'is not', null)),
    ),
    index('invites', 'open_by_madeBy', 'madeBy').where(sql<SqlBool>`${OPEN}`),
    ...Object.entries(GROUPS).flatMap(([group, isIn]) => [
      index('invites', `of_${group}`, 'eventId', 'createdAt', 'id', 'expiresAt').where(sql<SqlBool>`${isIn} and ${OPEN}`),
      ...['createdAt', 'lastSeenAt', 'name'].map(column =>
        index('devices', `of_${group}_by_${column}`, 'eventId', column, 'id', 'revokedAt').where(sql<SqlBool>`${isIn}`),
      ),
    ]),
    index('devices', 'at_stands', 'eventId', 'exhibitorId', 'ready').where(
      sql<SqlBool>`"exhibitorId" is not null and "revokedAt" is null`,
    ),
  ]
  for (const step of steps) await step.execute()

  await sql`update exhibitors set "listedName" = name, version = seq`.execute(db)
}
