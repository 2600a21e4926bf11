import type { ColumnDefinitionBuilder, Kysely } from 'kysely'

const required = (column: ColumnDefinitionBuilder) => column.notNull()
const primary = (column: ColumnDefinitionBuilder) => column.primaryKey().notNull()
const startingAt = (value: string | number) => (column: ColumnDefinitionBuilder) => column.notNull().defaultTo(value)

export async function up(db: Kysely<unknown>): Promise<void> {
  const alter = (table: string) => db.schema.alterTable(table)
  const steps = [
    alter('events').addColumn('color', 'text'),
    alter('events').addColumn('logoId', 'text'),
    alter('events').addColumn('privacyNotice', 'text', startingAt('')),
    alter('events').addColumn('privacyUrl', 'text', startingAt('')),
    db.schema
      .createTable('logos')
      .addColumn('id', 'text', primary)
      .addColumn('eventId', 'text', column => column.references('events.id').onDelete('cascade').notNull())
      .addColumn('screen', 'bytea', required)
      .addColumn('print', 'bytea', required),

    alter('events').addColumn('deleteOn', 'text'),
    alter('events').addColumn('deletedAt', 'bigint'),
    alter('exhibitors').addColumn('exportedVersion', 'bigint', startingAt(0)),
    db.schema
      .createTable('deletedEvents')
      .addColumn('id', 'text', primary)
      .addColumn('deletedAt', 'bigint', required)
      .addColumn('finishedAt', 'bigint'),
    db.schema.createTable('deletedDevices').addColumn('tokenHash', 'text', primary),

    alter('guests').addColumn('edits', 'text', startingAt('{}')),
  ]
  for (const step of steps) await step.execute()
}
