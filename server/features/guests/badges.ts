import { foldCode, matchCode } from '#shared/codes/booking'
import type { Db, GuestRow } from '#server/platform/db/schema'
import { erasedHolders } from './erasures'

export interface StoredBadge {
  code: string
  guestId: string
  revoked: boolean
  guest: GuestRow
}

export type BadgeFinder = (scanned: string) => StoredBadge | undefined

/** A revoked badge is nobody's: it may be in a stranger's hand. */
export function holderOf(badge: StoredBadge | undefined): GuestRow | undefined {
  return badge && !badge.revoked ? badge.guest : undefined
}

/**
 * Loads every badge that one of `codes` could match, and returns a function that finds a code among them.
 * An erased guest's code gives a revoked badge, whose guest is blank but for `erasedAt`.
 */
export async function loadBadges(db: Db, eventId: string, codes: string[]): Promise<BadgeFinder> {
  const rows =
    codes.length === 0
      ? []
      : await db
          .selectFrom('codes')
          .innerJoin('guests', 'guests.id', 'codes.guestId')
          .selectAll('guests')
          .select(['codes.code', 'codes.revokedAt'])
          .where('codes.eventId', '=', eventId)
          .where('codes.folded', 'in', codes.map(foldCode))
          .execute()
  const badges = rows.map(({ code, revokedAt, ...guest }) => ({ code, guestId: guest.id, revoked: revokedAt !== null, guest }))
  const byFoldedCode = Map.groupBy(badges, ({ code }) => foldCode(code))
  const findStored = (scanned: string) => matchCode(scanned, byFoldedCode.get(foldCode(scanned)) ?? [])
  const erased = await erasedHolders(
    db,
    eventId,
    codes.filter(code => findStored(code)?.code !== code),
  )
  return scanned => {
    const guest = erased.get(scanned)
    return guest ? { code: scanned, guestId: guest.id, revoked: true, guest } : findStored(scanned)
  }
}

/** These guests' codes that are not revoked, oldest first. */
export async function listValidCodes(db: Db, guestIds: string[]): Promise<{ guestId: string; code: string }[]> {
  if (guestIds.length === 0) return []
  return db
    .selectFrom('codes')
    .select(['guestId', 'code'])
    .where('guestId', 'in', guestIds)
    .where('revokedAt', 'is', null)
    .orderBy('seq')
    .execute()
}
