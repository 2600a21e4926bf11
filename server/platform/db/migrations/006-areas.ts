import { sql, type ColumnDefinitionBuilder, type Kysely } from 'kysely'

const required = (column: ColumnDefinitionBuilder) => column.notNull()
const startingAt = (value: string | number) => (column: ColumnDefinitionBuilder) => column.notNull().defaultTo(value)
const ofEvent = (column: ColumnDefinitionBuilder) => column.references('events.id').onDelete('cascade').notNull()

export async function up(db: Kysely<unknown>): Promise<void> {
  const alter = (table: string) => db.schema.alterTable(table)
  const steps = [
    alter('events').addColumn('startsOn', 'text'),
    alter('events').addColumn('endsOn', 'text'),
    alter('events').addColumn('dayStartsAt', 'text', startingAt('04:00')),
    alter('events').addColumn('language', 'text', startingAt('en')),
    alter('events').addColumn('doorFields', 'text', startingAt('[]')),
    alter('events').addColumn('ticketDays', 'text', startingAt('{}')),
    alter('events').addColumn('venueTag', 'text', startingAt('')),

    db.schema
      .createTable('areas')
      .addColumn('id', 'text', column => column.primaryKey().notNull())
      .addColumn('eventId', 'text', ofEvent)
      .addColumn('seq', 'bigint', required)
      .addColumn('name', 'text', required)
      .addColumn('capacity', 'integer')
      .addColumn('roomId', 'text')
      .addColumn('hours', 'text')
      .addColumn('requires', 'text')
      .addColumn('removedAt', 'bigint'),
    db.schema.createIndex('areas_by_eventId_seq').on('areas').columns(['eventId', 'seq']),
    alter('gates').addColumn('areaId', 'text'),
    alter('gates').addColumn('requires', 'text'),

    db.schema
      .createTable('occupancy')
      .addColumn('eventId', 'text', ofEvent)
      .addColumn('areaId', 'text', required)
      .addColumn('day', 'text', required)
      .addColumn('inside', 'integer', required)
      .addColumn('peak', 'integer', required)
      .addColumn('capacity', 'integer')
      .addPrimaryKeyConstraint('occupancy_key', ['eventId', 'day', 'areaId']),

    alter('guests').addColumn('admits', 'integer', startingAt(1)),
    alter('guests').addColumn('insideAt', 'bigint'),
    db.schema.createIndex('guests_in_groups').on('guests').column('eventId').where(sql.ref('admits'), '>', 1),

    alter('scans').addColumn('areaId', 'text'),
    alter('scans').addColumn('entry', 'text'),
    alter('scans').addColumn('admits', 'integer', startingAt(1)),
    alter('scans').addColumn('capacity', 'integer'),
    alter('scans').addColumn('cause', 'text'),
    alter('scans').addColumn('breaksRule', 'integer', startingAt(0)),
    alter('scans').addColumn('breaksSeats', 'integer', startingAt(0)),
    db.schema.createIndex('scans_by_areaId').on('scans').columns(['areaId', 'seq']).where(sql.ref('areaId'), 'is not', null),

    alter('devices').addColumn('syncVersion', 'integer'),
  ]
  for (const step of steps) await step.execute()

  await sql`update scans set "breaksRule" = 1 where conflict = 1`.execute(db)
  await sql`
    update guests set "insideAt" = (
      select max(case when shown is null then "receivedAt" else "scannedAt" end) from scans
      where scans."guestId" = guests.id and passed is not null
    ) where inside = 1`.execute(db)
}
