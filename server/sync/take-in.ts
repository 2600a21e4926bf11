import { setImmediate } from 'node:timers/promises'
import type * as v from 'valibot'
import { ContactForm } from '#shared/api/leads'
import { SavedItem } from '#shared/api/outbox-file'
import type { Receipt } from '#shared/api/replies'
import { LIMITS } from '#shared/limits'
import { parseItem, rejection } from '../batch'
import type { Db } from '../db/schema'
import { recordContactForm, recordNotes } from '../leads/notes'
import { findDevice } from '../pairing/devices'
import { Refusal, tooLarge } from '../refusal'
import { recordScans } from '../scans/record'

/** Stores a saved outbox, each item under the device that made it, even a revoked one. Taking it in twice adds nothing. */
export async function takeInOutbox(db: Db, items: unknown[]): Promise<Receipt[]> {
  if (items.length > LIMITS.importRows) throw tooLarge(`An outbox file holds at most ${LIMITS.importRows} items.`)
  const receipts: Receipt[] = []
  for (const item of items) {
    const parsed = parseItem(SavedItem, item)
    receipts.push(...('reason' in parsed ? [rejection(item, parsed.reason)] : await takeIn(db, parsed.item)))
    await setImmediate()
  }
  return receipts
}

async function takeIn(db: Db, { kind, deviceId, exhibitorId = '', body }: v.InferOutput<typeof SavedItem>): Promise<Receipt[]> {
  const device = deviceId ? await findDevice(db, deviceId) : undefined
  try {
    if (kind === 'contact') {
      const form = parseItem(ContactForm, body)
      if ('reason' in form) return [rejection(body, form.reason)]
      await recordContactForm(db, exhibitorId, device, form.item)
      return [{ id: form.item.id, outcome: 'stored' }]
    }
    if (!device || device.role === 'guest') return [rejection(body, 'No door or stand of this installation made it.')]
    return await (kind === 'scan' ? recordScans : recordNotes)(db, device, [body])
  } catch (error) {
    if (error instanceof Refusal) return [rejection(body, error.message)]
    throw error
  }
}
