import { imageMeta } from 'image-meta'
import * as v from 'valibot'
import { Id } from '#shared/fields'
import { LIMITS } from '#shared/limits'
import { findStand } from '#server/features/stands/stands'
import { inEvent } from '#server/platform/db/in-event'
import type { Db, DeviceRow, PictureRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import { standOf } from './entries'
import { selectEntries } from './visible'

const TYPES = new Set(['jpg', 'png', 'webp'])
const MAX_MEGAPIXELS = 25

/** A picture arrives apart from the note that names it, before or after. Sending it again stores nothing. */
export async function storePicture(db: Db, device: DeviceRow, id: string, bytes: Buffer): Promise<void> {
  const { eventId, exhibitorId } = standOf(device)
  if (!v.is(Id, id)) throw refusal('bad_input.picture_id')
  const type = checkedType(bytes)
  await inEvent(db, eventId, async ({ trx, next }) => {
    if (!(await findStand(trx, exhibitorId))) throw refusal('not_found.stand')
    const stored = await trx.selectFrom('pictures').selectAll().where('id', '=', id).executeTakeFirst()
    if (stored && (stored.exhibitorId !== exhibitorId || !stored.bytes.equals(bytes))) throw refusal('bad_input.picture_id_taken')
    const entry = await selectEntries(trx, exhibitorId).where('pictureId', '=', id).executeTakeFirst()
    if (!stored && !entry?.deleted)
      await trx.insertInto('pictures').values({ id, eventId, seq: next(), exhibitorId, type, bytes }).execute()
  })
}

export function findPicture(db: Db, exhibitorId: string, id: string): Promise<PictureRow | undefined> {
  return db.selectFrom('pictures').selectAll().where('id', '=', id).where('exhibitorId', '=', exhibitorId).executeTakeFirst()
}

export const mediaTypeOf = ({ type }: PictureRow) => `image/${type === 'jpg' ? 'jpeg' : type}`

function checkedType(bytes: Buffer): string {
  if (bytes.length > LIMITS.pictureBytes) throw refusal('too_large.picture_bytes', { megabytes: LIMITS.pictureBytes / 2 ** 20 })
  const { type = '', width = 0, height = 0 } = headerOf(bytes)
  if (!TYPES.has(type) || !width || !height) throw refusal('bad_file.not_picture')
  if (width * height > MAX_MEGAPIXELS * 1e6)
    throw refusal('too_large.picture_pixels', { megapixels: MAX_MEGAPIXELS, width: String(width), height: String(height) })
  return type
}

function headerOf(bytes: Buffer): { type?: string; width?: number; height?: number } {
  try {
    return imageMeta(bytes)
  } catch {
    return {}
  }
}
