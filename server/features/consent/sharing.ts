import { EXTRA_FIELD, labelOfField, NOBODY, type Details } from '#shared/leads/sharing'
import { extraOf } from '#server/features/guests/extra'
import type { Db, EventRow, GuestRow } from '#server/platform/db/schema'

const PHONE_HEADING = /phone|mobil|telefon|handy|^tel\b/i

/** What one stand may know. Every route that gives a stand a guest's details asks this. */
export interface Sharing {
  detailsOf: (guest: GuestRow) => Details | undefined
  /** When this person last withdrew from the stand, if ever. What they gave it up to then is hidden. */
  withdrawnAt: (guest: GuestRow | undefined, deviceId: string | null) => number | undefined
}

/** `subjectIds` are the guests, and guests' devices, that will be asked about. */
export async function loadSharing(db: Db, event: EventRow, exhibitorId: string, subjectIds: string[]): Promise<Sharing> {
  const rows =
    subjectIds.length === 0
      ? []
      : await db
          .selectFrom('withdrawals')
          .select(['subjectId', 'at'])
          .where('subjectId', 'in', subjectIds)
          .where('exhibitorId', '=', exhibitorId)
          .where('withdrawn', '=', 1)
          .execute()
  const withdrawals = new Map(rows.map(({ subjectId, at }) => [subjectId, at]))
  const fields: string[] = JSON.parse(event.sharedFields)
  return {
    detailsOf: guest => (guest.shares && !withdrawals.has(guest.id) ? pickDetails(guest, fields) : undefined),
    withdrawnAt(guest, deviceId) {
      // A list or a default says nothing about forms that the guest sent of their own accord.
      const hasStopped = guest && !guest.shares && (guest.sharesBy === 'guest' || guest.sharesBy === 'organiser')
      const times = [withdrawals.get(guest?.id ?? deviceId ?? ''), hasStopped ? guest.sharesAt : undefined]
      return times.filter(at => at !== undefined).sort((a, b) => b - a)[0]
    },
  }
}

export function pickDetails(guest: GuestRow, fields: string[]): Details {
  const details: Details = { ...NOBODY, more: [] }
  for (const field of fields) {
    if (field === 'name' || field === 'email' || field === 'company') {
      details[field] = guest[field]
      continue
    }
    const label = labelOfField(field)
    const value = field.startsWith(EXTRA_FIELD) ? extraOf(guest).get(label) : guest.ticketType
    if (value && !details.phone && PHONE_HEADING.test(label)) details.phone = value
    else if (value) details.more.push({ label, value })
  }
  return details
}
