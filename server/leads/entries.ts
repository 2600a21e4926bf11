import type { EventWrite } from '../db/in-event'
import type { DeviceRow, GuestRow, LeadEntryRow } from '../db/schema'
import { loadBadges, type StoredBadge } from '../guests/badges'
import { forbidden } from '../refusal'
import { markOf } from '../sealing/seal'

export const NO_STAND = 'This device belongs to no stand. Ask the organiser for an invite to your stand.'

const BLANK = { contact: null, text: '', facts: '{}' }
const NO_SUBJECT = { guestId: null, code: null, mark: null, rootId: null, pictureId: null, deleted: 0 } as const

export type NewLeadEntry = Pick<LeadEntryRow, 'id' | 'exhibitorId' | 'deviceId' | 'source' | 'writtenAt'> & Partial<LeadEntryRow>

export function standOf({ eventId, exhibitorId }: DeviceRow): { eventId: string; exhibitorId: string } {
  if (!eventId || !exhibitorId) throw forbidden(NO_STAND)
  return { eventId, exhibitorId }
}

/** A revoked badge is nobody's: it may be in a stranger's hand. */
export function holderOf(badge: StoredBadge | undefined): GuestRow | undefined {
  return badge && !badge.revoked ? badge.guest : undefined
}

/** Whom an entry under this code is about. One about an erased guest is deleted as it arrives. */
export function subjectOfCode(salt: string, code: string, badge: StoredBadge | undefined): Partial<LeadEntryRow> {
  if (badge?.guest.erasedAt) return { guestId: badge.guestId, deleted: 1 }
  const guest = holderOf(badge)
  return { guestId: guest?.id ?? null, code: guest ? null : code, mark: markOf(salt, code) }
}

/** An id that is already stored adds nothing. */
export async function addLeadEntries({ trx, event, next }: EventWrite, entries: NewLeadEntry[]): Promise<void> {
  if (entries.length === 0) return
  const now = Date.now()
  const rows = entries.map((entry): LeadEntryRow => {
    const seq = next()
    const row = {
      ...BLANK,
      ...NO_SUBJECT,
      ...entry,
      eventId: event.id,
      seq,
      version: seq,
      writtenAt: Math.min(entry.writtenAt, now),
    }
    return row.deleted ? { ...row, ...BLANK } : row
  })
  await trx
    .insertInto('leadEntries')
    .values(rows)
    .onConflict(conflict => conflict.column('id').doNothing())
    .execute()
}

/** Deletes what these entries say, and their pictures. */
export async function blankEntries({ trx, next }: EventWrite, entries: LeadEntryRow[]): Promise<void> {
  for (const { id, pictureId, exhibitorId } of entries.filter(({ deleted }) => !deleted)) {
    await trx
      .updateTable('leadEntries')
      .set({ ...BLANK, deleted: 1, version: next() })
      .where('id', '=', id)
      .execute()
    if (pictureId) await trx.deleteFrom('pictures').where('id', '=', pictureId).where('exhibitorId', '=', exhibitorId).execute()
  }
}

/** Gives leads that were kept under an unknown code to the guests who now hold it. */
export async function resolveWaitingLeads({ trx, event, next }: EventWrite): Promise<void> {
  const waiting = await trx
    .selectFrom('leadEntries')
    .select(['id', 'code'])
    .where('eventId', '=', event.id)
    .where('guestId', 'is', null)
    .where('code', 'is not', null)
    .$narrowType<{ code: string }>()
    .execute()
  for (const [code, entries] of Map.groupBy(waiting, entry => entry.code)) {
    const guest = holderOf((await loadBadges(trx, event.id, [code]))(code))
    if (!guest) continue
    for (const { id } of entries) {
      await trx.updateTable('leadEntries').set({ guestId: guest.id, code: null, version: next() }).where('id', '=', id).execute()
    }
  }
}
