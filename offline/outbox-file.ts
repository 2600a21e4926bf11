import * as v from 'valibot'
import { OUTBOX_FILE_FORMAT, OutboxFile } from '#shared/api/outbox-file'
import { LIMITS } from '#shared/limits'
import { withDevice } from '#shared/sync/identities'
import type { Item } from '#shared/sync/items'
import { loadPhone } from './database'
import { itemsIn, pictureOf } from './outbox'

// Far below the server's limit, so that a part also gets through a slow network before the request times out.
const PART_BYTES = LIMITS.fileBytes / 8

/** Everything that the server lacks, as a file for the organiser. */
export async function outboxFile(): Promise<File> {
  const phone = await loadPhone()
  const items: object[] = []
  // One at a time: a picture takes many times its size while it is turned into text.
  for (const item of [...(await itemsIn('unsent')), ...(await itemsIn('rejected'))])
    items.push(await withBytes(withDevice(item, phone)))
  const savedAt = new Date().toISOString()
  const text = JSON.stringify({ format: OUTBOX_FILE_FORMAT, savedAt, items }, null, 1)
  return new File([text], `foyer-outbox-${savedAt.slice(0, 19).replace(/\D/g, '-')}.json`, { type: 'application/json' })
}

async function withBytes(item: Item): Promise<object> {
  const picture = item.kind === 'picture' && (await pictureOf(item.id))
  if (!picture) return item
  const letters = Array.from(new Uint8Array(await picture.arrayBuffer()), byte => String.fromCharCode(byte))
  return { ...item, body: { ...item.body, base64: btoa(letters.join('')) } }
}

/** A saved outbox, in parts that the server takes. Any other file stays whole, for the server to say what is wrong with it. */
export async function inParts(file: Blob): Promise<Blob[]> {
  if (file.size <= PART_BYTES) return [file]
  const saved = await new Response(file).json().catch(() => undefined)
  if (!v.is(OutboxFile, saved)) return [file]
  const parts: Blob[][] = []
  let room = 0
  for (const item of saved.items) {
    const text = new Blob([JSON.stringify(item)])
    if (text.size > room) {
      parts.push([])
      room = PART_BYTES
    }
    parts.at(-1)?.push(text)
    room -= text.size
  }
  const opening = `{"format":"${OUTBOX_FILE_FORMAT}","items":[`
  return parts.map(items => new Blob([opening, ...items.flatMap(item => [',', item]).slice(1), ']}']))
}
