import { Note, type ContactForm } from '#shared/api/leads'
import type { Receipt } from '#shared/api/replies'
import { checkBatchSize, parseItem, rejection, sentId } from '../batch'
import { inEvent, type EventWrite } from '../db/in-event'
import type { Db, DeviceRow } from '../db/schema'
import { loadBadges } from '../guests/badges'
import { badInput } from '../refusal'
import { addLeadEntries, personOf, standOf, type NewLeadEntry } from './entries'
import { loadStand } from './stands'

export function recordNotes(db: Db, device: DeviceRow, sent: unknown[]): Promise<Receipt[]> {
  checkBatchSize(sent)
  const { eventId, exhibitorId } = standOf(device)
  return inEvent(db, eventId, async write => {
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
  return storeText(write, {
    ...subject,
    id: note.id,
    exhibitorId,
    deviceId,
    text: note.text,
    writtenAt: Date.parse(note.writtenAt),
  })
}

/** A phone drops what is acknowledged, so new words under a used id are refused, with this reason. */
async function storeText(write: EventWrite, entry: NewLeadEntry): Promise<string | undefined> {
  // Half an emoji, left by cutting text short, would not read back as it was written.
  const text = entry.text?.toWellFormed() ?? ''
  const stored = await write.trx
    .selectFrom('leadEntries')
    .select(['exhibitorId', 'text'])
    .where('id', '=', entry.id)
    .executeTakeFirst()
  if (!stored) await addLeadEntries(write, [{ ...entry, text }])
  else if (stored.exhibitorId !== entry.exhibitorId || stored.text !== text)
    return 'id already belongs to another note, form or scan.'
  return undefined
}

async function subjectOf({ trx, event }: EventWrite, exhibitorId: string, { id, code, contact, leadId = '' }: Note) {
  if (contact) return { source: 'card', rootId: id, contact: JSON.stringify(contact) } as const
  if (code) return { source: 'badge', ...personOf(code, (await loadBadges(trx, event.id, [code]))(code)) } as const
  return trx
    .selectFrom('leadEntries')
    .select(['source', 'guestId', 'code', 'rootId'])
    .where('id', '=', leadId)
    .where('exhibitorId', '=', exhibitorId)
    .executeTakeFirst()
}

/** Only a personal invite ties a form to a guest. Typing somebody's email starts a lead of its own. */
export async function recordContactForm(
  db: Db,
  standId: string,
  sender: DeviceRow | undefined,
  form: ContactForm,
): Promise<void> {
  const { eventId } = await loadStand(db, standId)
  const { id, writtenAt, message, ...contact } = form
  const guestId = sender?.eventId === eventId ? sender.guestId : null
  const entry: NewLeadEntry = {
    id,
    exhibitorId: standId,
    deviceId: null,
    source: 'form',
    guestId,
    rootId: guestId ? null : id,
    contact: JSON.stringify(contact),
    text: message,
    writtenAt: Date.parse(writtenAt),
  }
  const reason = await inEvent(db, eventId, write => storeText(write, entry))
  if (reason) throw badInput(reason)
}
