import type { Holder, Me } from '#shared/api/consent'
import { EXTRA_FIELD } from '#shared/leads/sharing'
import { listValidCodes } from '#server/features/guests/badges'
import { extraOf } from '#server/features/guests/extra'
import type { Db, DeviceRow, GuestRow } from '#server/platform/db/schema'
import { pickDetails } from './sharing'

export async function loadMe(db: Db, device: DeviceRow): Promise<Me> {
  const guest = device.guestId
    ? await db.selectFrom('guests').selectAll().where('id', '=', device.guestId).executeTakeFirst()
    : undefined
  return { badge: guest && (await badgeOf(db, guest)), holders: await holdersOf(db, device) }
}

async function badgeOf(db: Db, guest: GuestRow): Promise<Me['badge']> {
  const newest = (await listValidCodes(db, [guest.id])).at(-1)
  const { name, email, company, ticketType, shares } = guest
  const { phone } = pickDetails(
    guest,
    [...extraOf(guest).keys()].map(heading => EXTRA_FIELD + heading),
  )
  return { name, email, company, phone, ticketType, code: newest?.code ?? '', shares: shares === 1 }
}

/** A stand that has deleted the lead is listed still: it may have exported it before. */
async function holdersOf(db: Db, { id, guestId }: DeviceRow): Promise<Holder[]> {
  const entries = await db
    .selectFrom('leadEntries')
    .select(['exhibitorId', 'source', 'writtenAt'])
    .where(guestId ? 'guestId' : 'deviceId', '=', guestId ?? id)
    .where('source', '!=', 'note')
    .where('heldBack', '=', 0)
    .orderBy('writtenAt', 'desc')
    .execute()
  const withdrawals = await db
    .selectFrom('withdrawals')
    .selectAll()
    .where('subjectId', '=', guestId ?? id)
    .where('withdrawn', '=', 1)
    .execute()
  return [...Map.groupBy(entries, ({ exhibitorId }) => exhibitorId)].flatMap(([exhibitorId, ofStand]) => {
    const withdrawnAt = withdrawals.find(withdrawal => withdrawal.exhibitorId === exhibitorId)?.at
    const laterForm = ofStand.find(({ source, writtenAt }) => source === 'form' && writtenAt > (withdrawnAt ?? 0))
    const shown = laterForm ?? ofStand.at(-1)
    return shown
      ? { exhibitorId, how: shown.source, at: shown.writtenAt, isWithdrawn: withdrawnAt !== undefined && !laterForm }
      : []
  })
}
