import type { LeadOutcome } from '#shared/api/scans'
import type { EventWrite } from '../db/in-event'
import type { DeviceRow, LeadEntryRow } from '../db/schema'
import { loadBadges, type StoredBadge } from '../guests/badges'
import { forbidden } from '../refusal'

export const NO_STAND = 'This device belongs to no stand. Ask the organiser for an invite to your stand.'

export type NewLeadEntry = Pick<LeadEntryRow, 'id' | 'exhibitorId' | 'deviceId' | 'source' | 'writtenAt'> & Partial<LeadEntryRow>

export function standOf({ eventId, exhibitorId }: DeviceRow): { eventId: string; exhibitorId: string } {
  if (!eventId || !exhibitorId) throw forbidden(NO_STAND)
  return { eventId, exhibitorId }
}

/** A revoked badge is nobody's: it may be in a stranger's hand. */
export function personOf(code: string, badge: StoredBadge | undefined): Pick<LeadEntryRow, 'guestId' | 'code'> {
  return badge && !badge.revoked ? { guestId: badge.guestId, code: null } : { guestId: null, code }
}

export function leadOutcomeOf(badge: StoredBadge | undefined): LeadOutcome {
  if (!badge || badge.revoked) return 'unknown_code'
  return badge.guest.shares ? 'lead_captured' : 'not_shared'
}

/** An id that is already stored adds nothing. */
export async function addLeadEntries({ trx, event, next }: EventWrite, entries: NewLeadEntry[]): Promise<void> {
  if (entries.length === 0) return
  const now = Date.now()
  const rows = entries.map(entry => ({
    guestId: null,
    code: null,
    rootId: null,
    contact: null,
    text: '',
    ...entry,
    eventId: event.id,
    seq: next(),
    writtenAt: Math.min(entry.writtenAt, now),
  }))
  await trx
    .insertInto('leadEntries')
    .values(rows)
    .onConflict(conflict => conflict.column('id').doNothing())
    .execute()
}

/** Gives leads that were kept under an unknown code to the guests who now hold it. */
export async function resolveWaitingLeads({ trx, event }: EventWrite): Promise<void> {
  const waiting = await trx
    .selectFrom('leadEntries')
    .select('code')
    .distinct()
    .where('eventId', '=', event.id)
    .where('guestId', 'is', null)
    .where('code', 'is not', null)
    .$narrowType<{ code: string }>()
    .execute()
  for (const { code } of waiting) {
    const person = personOf(code, (await loadBadges(trx, event.id, [code]))(code))
    if (person.guestId)
      await trx.updateTable('leadEntries').set(person).where('eventId', '=', event.id).where('code', '=', code).execute()
  }
}
