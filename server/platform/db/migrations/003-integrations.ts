import type { ColumnDefinitionBuilder, Kysely } from 'kysely'

const required = (column: ColumnDefinitionBuilder) => column.notNull()
const primary = (column: ColumnDefinitionBuilder) => column.primaryKey().notNull()
const ownedBy = (owner: string) => (column: ColumnDefinitionBuilder) => column.references(owner).onDelete('cascade').notNull()

export async function up(db: Kysely<unknown>): Promise<void> {
  const eventTable = (name: string) => db.schema.createTable(name).addColumn('eventId', 'text', ownedBy('events.id'))
  const steps = [
    eventTable('corrections')
      .addColumn('seq', 'bigint', required)
      .addColumn('scanId', 'text', required)
      .addColumn('at', 'bigint', required)
      .addPrimaryKeyConstraint('corrections_key', ['eventId', 'seq']),

    eventTable('destinations')
      .addColumn('id', 'text', primary)
      .addColumn('seq', 'bigint', required)
      .addColumn('kind', 'text', required)
      .addColumn('url', 'text', required)
      .addColumn('secret', 'text', required)
      .addColumn('topic', 'text', required)
      .addColumn('username', 'text', required)
      .addColumn('paused', 'integer', required)
      .addColumn('cursor', 'bigint', required)
      .addColumn('failure', 'text')
      .addColumn('retryAt', 'bigint'),

    db.schema
      .createTable('deliveries')
      .addColumn('destinationId', 'text', ownedBy('destinations.id'))
      .addColumn('seq', 'bigint', required)
      .addColumn('at', 'bigint', required)
      .addColumn('type', 'text', required)
      .addColumn('scanId', 'text')
      .addColumn('delivered', 'integer', required)
      .addColumn('detail', 'text', required)
      .addColumn('ms', 'integer', required)
      .addPrimaryKeyConstraint('deliveries_key', ['destinationId', 'seq']),

    eventTable('feedClients')
      .addColumn('id', 'text', primary)
      .addColumn('clientId', 'text', required)
      .addColumn('cursor', 'bigint', required)
      .addColumn('connectedAt', 'bigint', required)
      .addUniqueConstraint('feedClients_name', ['eventId', 'clientId']),
  ]
  for (const step of steps) await step.execute()
}
