import { hash, randomUUID } from 'node:crypto'
import * as v from 'valibot'
import type { Ingest, Ingested } from '#shared/api/integrations'
import type { ScanResult } from '#shared/api/scans'
import { bookingCodeFault } from '#shared/codes/booking'
import { Id } from '#shared/fields'
import { possibleReads } from '#shared/reads/normalise'
import { showControls } from '#shared/text'
import { instantsOf } from '#shared/time'
import { loadEventRow } from '#server/features/events/events'
import { loadBadges } from '#server/features/guests/badges'
import { recordLastSeen } from '#server/features/pairing/devices'
import { recordScans } from '#server/features/scans/record'
import type { Db, DeviceRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'

const EXCERPT_LENGTH = 100

/** Records another tool's scan like a phone's. */
export async function ingest(db: Db, device: DeviceRow, { barcode, id: sentId, date }: Ingest): Promise<Ingested> {
  const event = await loadEventRow(db, device.eventId ?? '')

  const id = sentId === '' ? randomUUID() : (sentId ?? randomUUID())
  const at = new Date(date ? instantOf(date, event.timezone) : Date.now())
  const scanId = scanIdOf(device, id)
  const code = await codeOf(db, event.id, scanId, barcode)
  const [result] = (await recordScans(
    db,
    device,
    [{ id: scanId, code, scannedAt: at.toJSON() }],
    device.role !== 'exhibitor',
  )) as [ScanResult]
  if (result.outcome === 'rejected')
    throw refusal('bad_input.scan_rejected', { reason: result.reason ?? '', rejection: result.code ?? null })
  // These tools never sync, so a scan is their only sign of life.
  await recordLastSeen(db, device)
  const { outcome, cause, group, seats } = result
  return { id, outcome, cause, group, seats }
}

/** A scanner's text can be read in several ways. Picks the reading that is a badge's code, or else the likeliest. */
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
  // Version 8 marks a custom UUID.
  return hash('sha256', `${device.id} ${id}`).replace(/^(.{8})(.{4})(.{3})(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5')
}

/** Reads an ISO 8601 time. Without a zone it is the venue's, and in the hour that comes twice it is the one nearer to now. */
export function instantOf(date: string, timezone: string, now = Date.now()): number {
  if (/(Z|[+-]\d\d:?\d\d)$/.test(date)) return Date.parse(date)
  return instantsOf(date.replace(' ', 'T'), timezone).reduce((a, b) => (Math.abs(b - now) < Math.abs(a - now) ? b : a))
}
