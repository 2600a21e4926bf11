import { sql } from 'kysely'
import type { DeletionPreview } from '#shared/api/deletion'
import { listStaffDevices } from '#server/features/pairing/devices'
import { listStands } from '#server/features/stands/stands'
import { isPostgres } from '#server/platform/db/postgres'
import type { Db, ExhibitorRow } from '#server/platform/db/schema'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

export async function previewDeletion(db: Db, eventId: string): Promise<Omit<DeletionPreview, 'backups'>> {
  const stands = await listStands(db, eventId)
  const unexported: DeletionPreview['unexported'] = []
  for (const stand of stands) {
    const leads = await countUnexported(db, stand)
    if (leads > 0) unexported.push({ id: stand.id, name: stand.name, leads })
    await yieldToScans()
  }
  const count = sql<number>`count(*)`.as('count')
  const [guests] = await db
    .selectFrom('guests')
    .select(count)
    .where('eventId', '=', eventId)
    .where('erasedAt', 'is', null)
    .execute()
  const [scans] = await db.selectFrom('scans').select(count).where('eventId', '=', eventId).execute()
  const devices = await listStaffDevices(db, eventId)
  return {
    guests: guests?.count ?? 0,
    scans: scans?.count ?? 0,
    stands: stands.length,
    unsent: devices.filter(({ unsent }) => unsent > 0).map(({ id, name, unsent }) => ({ id, name, items: unsent })),
    unexported: unexported.sort((a, b) => b.leads - a.leads),
    database: isPostgres(db) ? 'postgres' : 'sqlite',
  }
}

async function countUnexported(db: Db, { id, exportedVersion }: ExhibitorRow): Promise<number> {
  const { leads } = await db
    .selectFrom('leadEntries')
    .select(sql<number>`count(distinct coalesce("guestId", code, "rootId"))`.as('leads'))
    .where('exhibitorId', '=', id)
    .where('version', '>', exportedVersion)
    .where('deleted', '=', 0)
    .executeTakeFirstOrThrow()
  return leads
}
