import type { ColumnDefinitionBuilder, Kysely } from 'kysely'

const required = (column: ColumnDefinitionBuilder) => column.notNull()

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable('broadcasts')
    .addColumn('id', 'text', column => column.primaryKey().notNull())
    .addColumn('eventId', 'text', column => column.references('events.id').onDelete('cascade').notNull())
    .addColumn('seq', 'bigint', required)
    .addColumn('name', 'text', required)
    .addColumn('hall', 'text', required)
    .addColumn('language', 'text', required)
    .addColumn('uri', 'text', required)
    .execute()
  await db.schema.createIndex('broadcasts_by_eventId_seq').on('broadcasts').columns(['eventId', 'seq']).execute()
}
