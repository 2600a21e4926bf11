import { Note, type ContactForm } from '#shared/api/leads'
import type { Receipt } from '#shared/api/replies'
import { checkBatchSize, parseItem, rejection, sentId } from '../batch'
import { inEvent, type EventWrite } from '../db/in-event'
import type { Db, DeviceRow } from '../db/schema'
import { loadBadges } from '../guests/badges'
import { addLeadEntries, personOf, standOf, type NewLeadEntry } from './entries'
import { loadStand } from './stands'

export function recordNotes(db: Db, device: DeviceRow, sent: unknown[]): Promise<Receipt[]> {
  checkBatchSize(sent)
  const { eventId, exhibitorId } = standOf(device)
  return inEvent(db, eventId, async (write) => {
    const receipts: Receipt[] = []
    for (const item of sent) {
      const parsed = parseItem(Note, item)
      const reason = 'reason' in parsed ? parsed.reason : await storeNote(write, exhibitorId, device.id, parsed.item)
      receipts.push(reason ? rejection(item, reason) : { id: sentId(item), outcome: 'stored' })
    }
    return receipts
  })
}

/** Returns the reason, if the note cannot be stored. */
async function storeNote(write: EventWrite, exhibitorId: string, deviceId: string, note: Note): Promise<string | undefined> {
  const subject = await subjectOf(write, exhibitorId, note)
  if (!subject) return 'leadId names no lead of this stand.'
  await addLeadEntries(write, [{ ...subject, id: note.id, exhibitorId, deviceId, text: note.text, writtenAt: Date.parse(note.writtenAt) }])
  return undefined
}

async function subjectOf({ trx, event }: EventWrite, exhibitorId: string, { id, code, contact, leadId = '' }: Note) {
  if (contact) return { source: 'card', rootId: id, contact: JSON.stringify(contact) } as const
  if (code) return { source: 'badge', ...personOf(code, (await loadBadges(trx, event.id, [code]))(code)) } as const
  return trx.selectFrom('leadEntries').select(['source', 'guestId', 'code', 'rootId'])
    .where('id', '=', leadId).where('exhibitorId', '=', exhibitorId).executeTakeFirst()
}

/** Only a personal invite ties a form to a guest. Typing somebody's email starts a lead of its own. */
export async function recordContactForm(db: Db, standId: string, sender: DeviceRow | undefined, form: ContactForm): Promise<void> {
  const { eventId } = await loadStand(db, standId)
  const { id, writtenAt, message, ...contact } = form
  const guestId = sender?.eventId === eventId ? sender.guestId : null
  const entry: NewLeadEntry = {
    id, exhibitorId: standId, deviceId: null, source: 'form', guestId, rootId: guestId ? null : id,
    contact: JSON.stringify(contact), text: message, writtenAt: Date.parse(writtenAt),
  }
  await inEvent(db, eventId, write => addLeadEntries(write, [entry]))
}
