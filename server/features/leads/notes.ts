import { Note } from '#shared/api/leads'
import type { Receipt } from '#shared/api/replies'
import { problem, type Problem } from '#shared/problem'
import { loadBadges } from '#server/features/guests/badges'
import { loadStandAndEvent } from '#server/features/stands/stands'
import { checkBatchSize, parseItem, rejection, sentId } from '#server/platform/batch'
import { inEvent, type EventWrite } from '#server/platform/db/in-event'
import { flag, type Db, type DeviceRow, type ExhibitorRow, type LeadEntryRow } from '#server/platform/db/schema'
import { disclose } from './disclosures'
import { addLeadEntries, blankEntries, standOf, subjectOfCode, type NewLeadEntry } from './entries'
import { selectEntries } from './visible'

export async function recordNotes(db: Db, device: DeviceRow, sent: unknown[]): Promise<Receipt[]> {
  checkBatchSize(sent)
  const { eventId, exhibitorId } = standOf(device)
  return inEvent(db, eventId, async write => {
    const { stand } = await loadStandAndEvent(write.trx, exhibitorId)
    const receipts: Receipt[] = []
    for (const item of sent) {
      const parsed = parseItem(Note, item)
      const rejected = 'problem' in parsed ? parsed.problem : await storeNote(write, stand, device.id, parsed.item)
      receipts.push(rejected ? rejection(item, rejected) : { id: sentId(item), outcome: 'stored' })
    }
    return receipts
  })
}

/** Returns the problem, if the note cannot be stored. */
async function storeNote(write: EventWrite, stand: ExhibitorRow, deviceId: string, note: Note): Promise<Problem | undefined> {
  const { id, text, contact, facts = {}, pictureId = null, deletes } = note
  const origin = { exhibitorId: stand.id, deviceId, writtenAt: Date.parse(note.writtenAt) }
  if (deletes) {
    if (deletes.length > 0)
      await blankEntries(write, await selectEntries(write.trx, stand.id).where('id', 'in', deletes).execute())
    // An entry that is still on its way must not bring the lead back.
    await addLeadEntries(
      write,
      deletes.map(deleted => ({ ...origin, id: deleted, source: 'note', deleted: 1 })),
    )
    return undefined
  }
  const subject = await subjectOf(write, stand, note)
  // Released phones match this problem's English sentence, so it must not change.
  if (!subject) return problem('unknown_lead')
  const content = { text, contact: contact ? JSON.stringify(contact) : null, facts: JSON.stringify(facts) }
  const isStored = await storeEntry(write, { ...origin, ...subject, ...content, id, pictureId })
  return isStored ? undefined : problem('id_taken.entry')
}

/** False if the id belongs to an entry with another text. Acknowledging it would make the phone drop a text that is not stored. */
export async function storeEntry(write: EventWrite, entry: NewLeadEntry): Promise<boolean> {
  // Half an emoji, left by cutting text short, would not read back as it was written.
  const text = entry.text?.toWellFormed() ?? ''
  const stored = await write.trx.selectFrom('leadEntries').selectAll().where('id', '=', entry.id).executeTakeFirst()
  if (!stored) await addLeadEntries(write, [{ ...entry, text }])
  return !stored || (stored.exhibitorId === entry.exhibitorId && (stored.text === text || stored.deleted === 1))
}

async function subjectOf(
  write: EventWrite,
  stand: ExhibitorRow,
  { id, code, leadId, from = 'hand' }: Note,
): Promise<(Pick<LeadEntryRow, 'source'> & Partial<LeadEntryRow>) | undefined> {
  const { trx, event } = write
  if (code) {
    const badgeFor = await loadBadges(trx, event.id, [code])
    const heldBack = await disclose(write, stand, [code], badgeFor)
    return { source: 'badge', ...subjectOfCode(stand.salt, code, badgeFor(code), heldBack.has(code)) }
  }
  if (!leadId) return { source: from, rootId: id }
  const named = await trx
    .selectFrom('leadEntries')
    .leftJoin('guests', 'guests.id', 'leadEntries.guestId')
    .select(['guestId', 'code', 'mark', 'rootId', 'heldBack', 'erasedAt'])
    .where('leadEntries.id', '=', leadId)
    .where('exhibitorId', '=', stand.id)
    .executeTakeFirst()
  if (!named) return undefined
  const { erasedAt, ...subject } = named
  return { ...subject, source: 'note', deleted: flag(erasedAt !== null) }
}
