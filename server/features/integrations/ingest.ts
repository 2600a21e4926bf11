import { hash, randomUUID } from 'node:crypto'
import * as v from 'valibot'
import { Id } from '#shared/fields'
import type { Ingest, Ingested } from '#shared/api/integrations'
import type { ScanResult } from '#shared/api/scans'
import { bookingCodeFault } from '#shared/codes/booking'
import { possibleReads } from '#shared/reads/normalise'
import { showControls } from '#shared/text'
import { findEvent } from '#server/features/events/events'
import { loadBadges } from '#server/features/guests/badges'
import { noteContact } from '#server/features/pairing/devices'
import { recordScans } from '#server/features/scans/record'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import { instantOf } from './local-time'

const EXCERPT_LENGTH = 100

/** Another tool's scan, which takes the way of a phone's. */
export async function ingest(db: Db, device: DeviceRow, { barcode, id: sentId, date }: Ingest): Promise<Ingested> {
  const event = await findEvent(db, device.eventId ?? '')
  if (!event) throw refusal('not_found.event')
  const id = sentId === '' ? randomUUID() : (sentId ?? randomUUID())
  const at = new Date(date ? instantOf(date, event.timezone) : Date.now())
  const scanId = scanIdOf(device, id)
  const code = await codeOf(db, event.id, scanId, barcode)
  const [result] = (await recordScans(db, device, [{ id: scanId, code, scannedAt: at.toJSON() }])) as [ScanResult]
  if (result.outcome === 'rejected')
    throw refusal('bad_input.scan_rejected', { reason: result.reason ?? '', rejection: result.code ?? null })
  // These tools never sync, so a scan is their only sign of life.
  await noteContact(db, device)
  return { id, outcome: result.outcome }
}

/** Of the readings of what a scanner sent, the one that is a badge, or else the likeliest. */
async function codeOf(db: Db, eventId: string, scanId: string, barcode: string): Promise<string> {
  const [first, ...others] = possibleReads(barcode)
  const likeliest = asLoggedCode(first.text)
  if (others.length === 0) return likeliest
  const codes = [likeliest, ...others.map(({ text }) => asLoggedCode(text))]
  // A retry must keep its first reading, even if the guest list has changed since.
  const stored = await db.selectFrom('scans').select('code').where('id', '=', scanId).executeTakeFirst()
  if (stored && codes.includes(stored.code)) return stored.code
  return codes.find(await loadBadges(db, eventId, codes)) ?? likeliest
}

/** Text that can be nobody's code is logged as a readable excerpt, and so refused like any unknown code. */
function asLoggedCode(text: string): string {
  const code = text.trim()
  if (!bookingCodeFault(code)) return code
  return showControls(code.length > EXCERPT_LENGTH ? `${code.slice(0, EXCERPT_LENGTH)}…` : code) || '∅'
}

/** Two tools may both count from 1, so an id that is no UUID names a scan only together with its device. */
function scanIdOf(device: DeviceRow, id: string | number): string {
  if (v.is(Id, id)) return id
  // Version 8 is for UUIDs made in a way of one's own.
  return hash('sha256', `${device.id} ${id}`).replace(/^(.{8})(.{4})(.{3})(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5')
}
