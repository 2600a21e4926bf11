import type { Kysely } from 'kysely'

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema.createIndex('scans_by_eventId_scannedAt_seq').on('scans').columns(['eventId', 'scannedAt', 'seq']).execute()
}
