import { LIMITS } from '#shared/limits'
import { holderOf, loadBadges, type StoredBadge } from '#server/features/guests/badges'
import { markOf } from '#server/features/sealing/seal'
import { loadStandAndEvent } from '#server/features/stands/stands'
import type { EventWrite } from '#server/platform/db/in-event'
import { flag, type DeviceRow, type LeadEntryRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import { disclose } from './disclosures'

const BLANK = { contact: null, text: '', facts: '{}' }
const NO_SUBJECT = { guestId: null, code: null, mark: null, rootId: null, pictureId: null, deleted: 0, heldBack: 0 } as const

export type NewLeadEntry = Pick<LeadEntryRow, 'id' | 'exhibitorId' | 'deviceId' | 'source' | 'writtenAt'> & Partial<LeadEntryRow>

export function standOf({ eventId, exhibitorId }: DeviceRow): { eventId: string; exhibitorId: string } {
  if (!eventId || !exhibitorId) throw refusal('forbidden.no_stand')
  return { eventId, exhibitorId }
}

/** The columns that say whom an entry with this code is about. One about an erased guest is deleted as it arrives. */
export function subjectOfCode(
  salt: string,
  code: string,
  badge: StoredBadge | undefined,
  isHeldBack: boolean,
): Partial<LeadEntryRow> {
  if (badge?.guest.erasedAt) return { guestId: badge.guestId, deleted: 1 }
  const guest = holderOf(badge)
  return { guestId: guest?.id ?? null, code: guest ? null : code, mark: markOf(salt, code), heldBack: flag(isHeldBack) }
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
export async function resolveWaitingLeads(write: EventWrite): Promise<void> {
  const { trx, event, next } = write
  const waiting = await trx
    .selectFrom('leadEntries')
    .select(['id', 'code', 'exhibitorId'])
    .where('eventId', '=', event.id)
    .where('guestId', 'is', null)
    .where('code', 'is not', null)
    .orderBy('seq')
    .$narrowType<{ code: string }>()
    .execute()
  for (const [exhibitorId, ofStand] of Map.groupBy(waiting, entry => entry.exhibitorId)) {
    const { stand } = await loadStandAndEvent(trx, exhibitorId)
    for (let start = 0; start < ofStand.length; start += LIMITS.batchItems) {
      const entries = ofStand.slice(start, start + LIMITS.batchItems)
      const codes = entries.map(({ code }) => code)
      const badgeFor = await loadBadges(trx, event.id, codes)
      const heldBack = await disclose(write, stand, codes, badgeFor)
      for (const { id, code } of entries) {
        const guest = holderOf(badgeFor(code))
        if (!guest) continue
        const resolved = { guestId: guest.id, code: null, heldBack: flag(heldBack.has(code)), version: next() }
        await trx.updateTable('leadEntries').set(resolved).where('id', '=', id).execute()
      }
    }
  }
}
