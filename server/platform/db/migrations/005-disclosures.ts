import { sql, type ColumnDefinitionBuilder, type Kysely } from 'kysely'
import { isPostgres } from '../postgres'

const required = (column: ColumnDefinitionBuilder) => column.notNull()
const zero = (column: ColumnDefinitionBuilder) => column.notNull().defaultTo(0)

export async function up(db: Kysely<unknown>): Promise<void> {
  const steps = [
    db.schema
      .createTable('disclosures')
      .addColumn('eventId', 'text', column => column.references('events.id').onDelete('cascade').notNull())
      .addColumn('exhibitorId', 'text', required)
      .addColumn('guestId', 'text', required)
      .addColumn('day', 'text', required)
      .addColumn('allowed', 'integer', required)
      .addPrimaryKeyConstraint('disclosures_key', ['exhibitorId', 'guestId']),
    db.schema.createIndex('disclosures_by_eventId_day_exhibitorId').on('disclosures').columns(['eventId', 'day', 'exhibitorId']),

    db.schema.alterTable('events').addColumn('closesGuessableCodes', 'integer', zero),
    db.schema.alterTable('exhibitors').addColumn('extraGuests', 'integer', zero),
    db.schema.alterTable('exhibitors').addColumn('extraDay', 'text'),
    db.schema.alterTable('leadEntries').addColumn('heldBack', 'integer', zero),
    db.schema
      .createIndex('leadEntries_held_back')
      .on('leadEntries')
      .columns(['eventId', 'exhibitorId', 'guestId'])
      .where(sql.ref('heldBack'), '=', 1),

    db.schema.alterTable('invites').addColumn('madeBy', 'text'),
  ]
  for (const step of steps) await step.execute()

  // The guests whom a stand has scanned already do not count against it again.
  await sql`
    insert into disclosures ("eventId", "exhibitorId", "guestId", day, allowed)
    select distinct "eventId", "exhibitorId", "guestId", '', 0 from "leadEntries"
    where "guestId" is not null and source = 'badge'`.execute(db)

  // An entry of PostgreSQL's index has about 2,700 bytes, which hold a long code once and not twice.
  if (isPostgres(db)) {
    await sql`alter table codes drop constraint codes_key`.execute(db)
    await sql`create index "codes_by_eventId_folded" on codes ("eventId", folded)`.execute(db)
    // `convert_to` may not be used in an index. `decode` may, and needs backslashes doubled.
    const bytes = sql`decode(replace(code, chr(92), chr(92) || chr(92)), 'escape')`
    await sql`create unique index codes_key on codes (sha256(${bytes}), "eventId")`.execute(db)
  }
}
