import { hash, randomUUID } from 'node:crypto'
import * as v from 'valibot'
import { Id } from '#shared/api/fields'
import type { Ingest, Ingested } from '#shared/api/integrations'
import type { Db, DeviceRow } from '../db/schema'
import { findEvent } from '../events/events'
import { noteContact } from '../pairing/devices'
import { badInput, notFound } from '../refusal'
import { recordScans } from '../scans/record'
import { instantOf } from './local-time'

/** Another tool's scan, which takes the way of a phone's. */
export async function ingest(db: Db, device: DeviceRow, { barcode, id: sentId, date }: Ingest): Promise<Ingested> {
  const event = await findEvent(db, device.eventId ?? '')
  if (!event) throw notFound('event')
  const id = sentId === '' ? randomUUID() : (sentId ?? randomUUID())
  const at = new Date(date ? instantOf(date, event.timezone) : Date.now())
  const [result] = await recordScans(db, device, [{ id: scanIdOf(device, id), code: barcode, scannedAt: at.toJSON() }])
  if (!result || result.outcome === 'rejected') throw badInput(result?.reason ?? 'The scan was not stored.')
  // These tools never sync, so a scan is their only sign of life.
  await noteContact(db, device)
  return { id, outcome: result.outcome }
}

/** Two tools may both count from 1, so an id that is no UUID names a scan only together with its device. */
function scanIdOf(device: DeviceRow, id: string | number): string {
  if (v.is(Id, id)) return id
  // Version 8 is for UUIDs made in a way of one's own.
  return hash('sha256', `${device.id} ${id}`).replace(/^(.{8})(.{4})(.{3})(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5')
}
