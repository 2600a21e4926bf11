import { OUTBOX_FILE_FORMAT } from '#shared/api/outbox-file'
import { itemsIn, pictureOf } from './outbox'
import type { Item } from './records'

/** Everything that the server lacks, as a file for the organiser. */
export async function outboxFile(): Promise<File> {
  const items = await Promise.all([...(await itemsIn('unsent')), ...(await itemsIn('rejected'))].map(withBytes))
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
