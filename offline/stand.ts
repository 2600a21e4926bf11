import type { StandPage } from '#shared/api/sync'
import { read, type Writing } from './database'
import { itemsIn, removeItems, retry } from './outbox'

export async function applyStandPage(tx: Writing, { reset, isResealed, sealed, entries, deleted }: StandPage): Promise<void> {
  const [seals, held] = [tx.objectStore('sealed'), tx.objectStore('entries')]
  if (reset || isResealed) await Promise.all([seals.clear(), held.clear()])
  await Promise.all([
    ...sealed.map(({ guest, seals: pairs }) =>
      pairs.length === 0
        ? seals.delete(guest)
        : seals.put({ guest, ids: pairs.map(([id]) => id), boxes: pairs.map(([, box]) => box) }),
    ),
    ...entries.map(entry => held.put(entry)),
    ...deleted.map(id => held.delete(id)),
  ])
  if (deleted.length > 0) await forgetOwn(tx, deleted)
}

/** What this phone wrote about a deleted lead or an erased guest goes too, with its picture. */
async function forgetOwn(tx: Writing, ids: string[]): Promise<void> {
  const find = async (wanted: string[]) =>
    (await Promise.all(wanted.map(id => tx.objectStore('outbox').index('id').get(id)))).filter(item => item !== undefined)
  const items = await find(ids)
  const pictures = await find(items.flatMap(item => (item.kind === 'note' && item.body.pictureId) || []))
  await removeItems(tx, [...items, ...pictures])
}

/** After a restore, a note may reach the server before its lead does, which a colleague's phone has yet to resend. */
export async function retryEarlyNotes(): Promise<void> {
  for (const item of await itemsIn('rejected')) {
    // A rejection that an earlier release stored has no code. Trying it once more gives it one.
    const leadId = item.kind === 'note' && (item.code ?? 'unknown_lead') === 'unknown_lead' && item.body.leadId
    if (leadId && (await read(['entries'], tx => tx.objectStore('entries').getKey(leadId)))) await retry(item)
  }
}
