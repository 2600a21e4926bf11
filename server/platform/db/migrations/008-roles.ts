import type { ColumnDefinitionBuilder, Kysely } from 'kysely'

const required = (column: ColumnDefinitionBuilder) => column.notNull()

export async function up(db: Kysely<unknown>): Promise<void> {
  for (const table of ['invites', 'devices'])
    await db.schema
      .alterTable(table)
      .addColumn('forbidsOverride', 'integer', column => column.notNull().defaultTo(0))
      .execute()

  await db.schema
    .createTable('audit')
    .addColumn('id', 'text', column => column.primaryKey().notNull())
    .addColumn('eventId', 'text', column => column.references('events.id').onDelete('cascade'))
    .addColumn('seq', 'bigint', required)
    .addColumn('at', 'bigint', required)
    .addColumn('deviceId', 'text')
    .addColumn('deviceName', 'text')
    .addColumn('role', 'text')
    .addColumn('action', 'text', required)
    .addColumn('params', 'text', required)
    .addColumn('kind', 'text', required)
    .addColumn('subjectId', 'text')
    .addColumn('subjectName', 'text')
    .addColumn('guestId', 'text')
    .addColumn('bulkIds', 'text', required)
    .addColumn('changes', 'text', required)
    .addColumn('search', 'text', required)
    .addColumn('changesSearch', 'text', required)
    .execute()
  await db.schema.createIndex('audit_by_eventId_seq').on('audit').columns(['eventId', 'seq']).execute()
  await db.schema.createIndex('audit_by_guestId').on('audit').column('guestId').execute()
}
