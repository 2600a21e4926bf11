import { randomUUID } from 'node:crypto'
import { sql, type ColumnDefinitionBuilder, type Kysely } from 'kysely'

const required = (column: ColumnDefinitionBuilder) => column.notNull()
const primary = (column: ColumnDefinitionBuilder) => column.primaryKey().notNull()
const ofEvent = (column: ColumnDefinitionBuilder) => column.references('events.id').onDelete('cascade')

export async function up(db: Kysely<{ settings: { key: string; value: string } }>): Promise<void> {
  const eventTable = (name: string) =>
    db.schema
      .createTable(name)
      .addColumn('eventId', 'text', column => ofEvent(column).notNull())
      .addColumn('seq', 'bigint', required)
  const grantTable = (name: string) =>
    db.schema
      .createTable(name)
      .addColumn('id', 'text', primary)
      .addColumn('role', 'text', required)
      .addColumn('eventId', 'text', ofEvent)
      .addColumn('exhibitorId', 'text')
      .addColumn('guestId', 'text')
      .addColumn('gateId', 'text')
      .addColumn('createdAt', 'bigint', required)
      .addColumn('revokedAt', 'bigint')
  const index = (table: string, ...columns: string[]) =>
    db.schema
      .createIndex(`${table}_by_${columns.join('_')}`)
      .on(table)
      .columns(columns)

  const steps = [
    db.schema.createTable('settings').addColumn('key', 'text', primary).addColumn('value', 'text', required),
    db.insertInto('settings').values({ key: 'epoch', value: randomUUID() }),

    db.schema
      .createTable('events')
      .addColumn('id', 'text', primary)
      .addColumn('name', 'text', required)
      .addColumn('timezone', 'text', required)
      .addColumn('demo', 'integer', required)
      .addColumn('ticketPrefixes', 'text', required)
      .addColumn('formats', 'text', required)
      .addColumn('sharedFields', 'text', required)
      .addColumn('sharesByDefault', 'integer', required)
      .addColumn('counter', 'bigint', required)
      .addColumn('createdAt', 'bigint', required),

    eventTable('gates')
      .addColumn('id', 'text', primary)
      .addColumn('name', 'text', required)
      .addColumn('entry', 'text', required)
      .addColumn('ticketTypes', 'text', required)
      .addColumn('hours', 'text', required)
      .addColumn('removedAt', 'bigint'),
    index('gates', 'eventId', 'seq'),

    eventTable('guests')
      .addColumn('id', 'text', primary)
      .addColumn('version', 'bigint', required)
      .addColumn('detailsVersion', 'bigint', required)
      .addColumn('name', 'text', required)
      .addColumn('email', 'text', required)
      .addColumn('company', 'text', required)
      .addColumn('ticketType', 'text', required)
      .addColumn('status', 'text', required)
      .addColumn('shares', 'integer', required)
      .addColumn('sharesBy', 'text', required)
      .addColumn('sharesAt', 'bigint', required)
      .addColumn('attention', 'text', required)
      .addColumn('extra', 'text', required)
      .addColumn('search', 'text', required)
      .addColumn('checkedInAt', 'bigint')
      .addColumn('inside', 'integer', required)
      .addColumn('erasedAt', 'bigint'),
    index('guests', 'eventId', 'seq'),
    index('guests', 'eventId', 'version'),
    index('guests', 'eventId', 'detailsVersion'),

    eventTable('codes')
      .addColumn('code', 'text', required)
      .addColumn('folded', 'text', required)
      .addColumn('guestId', 'text', column => column.notNull().references('guests.id').onDelete('cascade'))
      .addColumn('revokedAt', 'bigint')
      // Led by `folded`, so that one index serves uniqueness and both kinds of look-up.
      .addPrimaryKeyConstraint('codes_key', ['eventId', 'folded', 'code']),
    index('codes', 'guestId'),

    db.schema
      .createTable('erasures')
      .addColumn('eventId', 'text', column => ofEvent(column).notNull())
      .addColumn('digest', 'text', required)
      .addColumn('guestId', 'text', required)
      .addPrimaryKeyConstraint('erasures_key', ['eventId', 'digest']),

    eventTable('exhibitors')
      .addColumn('id', 'text', primary)
      .addColumn('name', 'text', required)
      .addColumn('profile', 'text', required)
      .addColumn('salt', 'text', required),
    index('exhibitors', 'eventId', 'seq'),

    grantTable('invites')
      .addColumn('codeHash', 'text', column => column.notNull().unique())
      .addColumn('keyHash', 'text', required)
      .addColumn('reusable', 'integer', required)
      .addColumn('expiresAt', 'bigint')
      .addColumn('spentAt', 'bigint'),

    grantTable('devices')
      .addColumn('name', 'text', required)
      .addColumn('inviteId', 'text', required)
      .addColumn('nonceHash', 'text', required)
      .addColumn('tokenSalt', 'text', required)
      .addColumn('tokenHash', 'text', column => column.notNull().unique())
      .addColumn('lastSeenAt', 'bigint', required)
      .addColumn('unsent', 'integer', required),
    index('devices', 'inviteId', 'nonceHash').unique(),
    index('devices', 'role'),

    eventTable('scans')
      .addColumn('id', 'text', primary)
      .addColumn('deviceId', 'text', required)
      .addColumn('code', 'text', required)
      .addColumn('guestId', 'text')
      .addColumn('gateId', 'text')
      .addColumn('direction', 'text')
      .addColumn('exhibitorId', 'text')
      .addColumn('scannedAt', 'bigint', required)
      .addColumn('claimedAt', 'bigint', required)
      .addColumn('receivedAt', 'bigint', required)
      .addColumn('outcome', 'text', required)
      .addColumn('shown', 'text')
      .addColumn('override', 'text')
      .addColumn('undoes', 'text')
      .addColumn('undone', 'integer', required)
      .addColumn('passed', 'text')
      .addColumn('conflict', 'integer', required)
      .addColumn('reviewedAt', 'bigint'),
    index('scans', 'undoes').where('undoes', 'is not', null),
    index('scans', 'eventId', 'seq'),
    index('scans', 'guestId', 'eventId', 'seq'),
    index('scans', 'eventId', 'conflict', 'seq', 'reviewedAt').where(sql.ref('conflict'), '=', 1),

    eventTable('leadEntries')
      .addColumn('id', 'text', primary)
      .addColumn('version', 'bigint', required)
      .addColumn('exhibitorId', 'text', required)
      .addColumn('deviceId', 'text')
      .addColumn('source', 'text', required)
      .addColumn('guestId', 'text')
      .addColumn('code', 'text')
      .addColumn('mark', 'text')
      .addColumn('rootId', 'text')
      .addColumn('contact', 'text')
      .addColumn('text', 'text', required)
      .addColumn('facts', 'text', required)
      .addColumn('pictureId', 'text')
      .addColumn('writtenAt', 'bigint', required)
      .addColumn('deleted', 'integer', required),
    index('leadEntries', 'exhibitorId', 'version'),
    index('leadEntries', 'guestId'),
    index('leadEntries', 'deviceId'),

    eventTable('pictures')
      .addColumn('id', 'text', primary)
      .addColumn('exhibitorId', 'text', required)
      .addColumn('type', 'text', required)
      .addColumn('bytes', 'bytea', required),

    eventTable('withdrawals')
      .addColumn('subjectId', 'text', required)
      .addColumn('exhibitorId', 'text', required)
      .addColumn('withdrawn', 'integer', required)
      .addColumn('at', 'bigint', required)
      .addPrimaryKeyConstraint('withdrawals_key', ['subjectId', 'exhibitorId']),
  ]
  for (const step of steps) await step.execute()
}
