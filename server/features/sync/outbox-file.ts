import type * as v from 'valibot'
import { Choice } from '#shared/api/consent'
import { ContactForm } from '#shared/api/leads'
import { SavedItem, SavedPicture } from '#shared/api/outbox-file'
import type { Receipt } from '#shared/api/replies'
import { LIMITS } from '#shared/limits'
import { problem } from '#shared/problem'
import { recordChoice } from '#server/features/consent/choices'
import { recordContactForm } from '#server/features/leads/forms'
import { recordNotes } from '#server/features/leads/notes'
import { storePicture } from '#server/features/leads/pictures'
import { findDevice } from '#server/features/pairing/devices'
import { recordScans } from '#server/features/scans/record'
import { parseItem, rejection } from '#server/platform/batch'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { refusal, Refusal } from '#server/platform/refusal'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { enterSavedDevice } from './saved-device'

/** Stores a saved outbox, each item under the device that made it, even a revoked one. Taking it in twice adds nothing. */
export async function takeInOutbox(db: Db, items: unknown[]): Promise<Receipt[]> {
  if (items.length > LIMITS.importRows) throw refusal('too_large.outbox_file', { max: String(LIMITS.importRows) })
  const receipts: Receipt[] = []
  for (const item of items) {
    const parsed = parseItem(SavedItem, item)
    receipts.push(...('problem' in parsed ? [rejection(item, parsed.problem)] : await takeIn(db, parsed.item)))
    await yieldToScans()
  }
  return receipts
}

async function takeIn(db: Db, item: v.InferOutput<typeof SavedItem>): Promise<Receipt[]> {
  const { kind, exhibitorId = '', body } = item
  try {
    const device = await makerOf(db, item)
    if (kind === 'contact') return await storeOne(ContactForm, body, form => recordContactForm(db, exhibitorId, device, form))
    if (!device || (device.role === 'guest' && kind !== 'choice')) return [rejection(body, problem('unknown_device'))]
    if (kind === 'choice') return await storeOne(Choice, body, choice => recordChoice(db, device, choice))
    if (kind === 'picture')
      return await storeOne(SavedPicture, body, ({ id, base64 }) => storePicture(db, device, id, Buffer.from(base64, 'base64')))
    return await (kind === 'scan' ? recordScans : recordNotes)(db, device, [body])
  } catch (error) {
    if (error instanceof Refusal) return [rejection(body, error)]
    throw error
  }
}

async function makerOf(db: Db, { deviceId, device }: v.InferOutput<typeof SavedItem>): Promise<DeviceRow | undefined> {
  if (!deviceId) return undefined
  return (await findDevice(db, deviceId)) ?? (device && enterSavedDevice(db, deviceId, device))
}

async function storeOne<T extends { id: string }>(
  schema: v.GenericSchema<unknown, T>,
  body: unknown,
  store: (item: T) => Promise<void>,
): Promise<Receipt[]> {
  const parsed = parseItem(schema, body)
  if ('problem' in parsed) return [rejection(body, parsed.problem)]
  await store(parsed.item)
  return [{ id: parsed.item.id, outcome: 'stored' }]
}
