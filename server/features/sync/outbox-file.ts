import { randomUUID } from 'node:crypto'
import type * as v from 'valibot'
import { Choice } from '#shared/api/consent'
import { ContactForm } from '#shared/api/leads'
import { SavedItem, SavedPicture, type SavedDevice } from '#shared/api/outbox-file'
import type { Receipt } from '#shared/api/replies'
import { LIMITS } from '#shared/limits'
import { problem } from '#shared/problem'
import { recordChoice } from '#server/features/consent/choices'
import { findEvent } from '#server/features/events/events'
import { recordContactForm } from '#server/features/leads/forms'
import { recordNotes } from '#server/features/leads/notes'
import { storePicture } from '#server/features/leads/pictures'
import { findDevice } from '#server/features/pairing/devices'
import { recordScans } from '#server/features/scans/record'
import { findStand } from '#server/features/stands/stands'
import { parseItem, rejection } from '#server/platform/batch'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { refusal, Refusal } from '#server/platform/refusal'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

/**
 * Stores a saved outbox, each item under the device that made it, even a revoked one. Importing it twice adds nothing.
 * With `onlyIn`, the items of all but that event's own devices and stands are rejected.
 */
export async function importOutboxFile(db: Db, items: unknown[], onlyIn?: string): Promise<Receipt[]> {
  if (items.length > LIMITS.importRows) throw refusal('too_large.outbox_file', { max: String(LIMITS.importRows) })
  const receipts: Receipt[] = []
  for (const item of items) {
    const parsed = parseItem(SavedItem, item)
    receipts.push(...('problem' in parsed ? [rejection(item, parsed.problem)] : await importItem(db, parsed.item, onlyIn)))
    await yieldToScans()
  }
  return receipts
}

async function importItem(db: Db, item: v.InferOutput<typeof SavedItem>, onlyIn?: string): Promise<Receipt[]> {
  const { kind, exhibitorId = '', body } = item
  try {
    const device = await deviceOf(db, item, onlyIn)
    if (onlyIn && device && device.eventId !== onlyIn) throw refusal('forbidden.one_event')
    if (onlyIn && kind === 'contact' && (await findStand(db, exhibitorId))?.eventId !== onlyIn) throw refusal('unknown_stand')
    if (kind === 'contact') return await storeOne(ContactForm, body, form => recordContactForm(db, exhibitorId, device, form))
    if (!device || (device.role === 'guest' && kind !== 'choice')) return [rejection(body, problem('unknown_device'))]
    if (device.exhibitorId && !(await findStand(db, device.exhibitorId))) throw refusal('deleted_stand')
    if (kind === 'choice') return await storeOne(Choice, body, choice => recordChoice(db, device, choice))
    if (kind === 'picture')
      return await storeOne(SavedPicture, body, ({ id, base64 }) => storePicture(db, device, id, Buffer.from(base64, 'base64')))
    return await (kind === 'scan' ? recordScans : recordNotes)(db, device, [body])
  } catch (error) {
    if (error instanceof Refusal) return [rejection(body, error)]
    throw error
  }
}

async function deviceOf(
  db: Db,
  { deviceId, device }: v.InferOutput<typeof SavedItem>,
  onlyIn?: string,
): Promise<DeviceRow | undefined> {
  if (!deviceId) return undefined
  return (await findDevice(db, deviceId)) ?? (device && addSavedDevice(db, deviceId, device, onlyIn))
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

/** Adds a device that a restore has made the server forget. It is added as revoked, and no token matches it. */
async function addSavedDevice(db: Db, id: string, saved: SavedDevice, onlyIn?: string): Promise<DeviceRow | undefined> {
  const { name, role, exhibitorId, guestId, gateId } = saved
  if (onlyIn && saved.eventId !== onlyIn) throw refusal('forbidden.one_event')
  const eventId = role === 'organiser' ? (onlyIn ?? null) : saved.eventId
  if (role !== 'organiser' && !(eventId && (await findEvent(db, eventId)))) throw refusal('unknown_event')
  if (exhibitorId && (await findStand(db, exhibitorId))?.eventId !== eventId) throw refusal('unknown_stand')
  const guests = db.selectFrom('guests').select('id').where('eventId', '=', eventId).where('erasedAt', 'is', null)
  if (guestId && !(await guests.where('id', '=', guestId).executeTakeFirst())) throw refusal('unknown_guest')

  const now = Date.now()
  const unpaired = { inviteId: '', nonceHash: '', tokenSalt: '', tokenHash: randomUUID() }
  const times = { createdAt: now, lastSeenAt: now, revokedAt: now }
  await db
    .insertInto('devices')
    .values({ id, name, role, eventId, exhibitorId, guestId, gateId, forbidsOverride: 0, unsent: 0, ...unpaired, ...times })
    .onConflict(conflict => conflict.column('id').doNothing())
    .execute()
  return findDevice(db, id)
}
