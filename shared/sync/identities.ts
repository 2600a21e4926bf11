import type { Grant } from '#shared/api/pairing'
import { queuedAgain } from '#shared/device/items'
import type { Writing } from './database'
import { changePhone, phoneIn, type Phone } from './meta'
import { removeItems } from './outbox'
import type { Identity } from './records'

// What becomes of the items of a phone's earlier identities.

/** Whether `next` does the job that `earlier` did, and so may hold what that one wrote. */
export function continues(next: Identity | undefined, earlier: Grant): boolean {
  if (!next || next.revoked || next.role !== earlier.role) return false
  return next.role === 'organiser' || (['eventId', 'exhibitorId', 'guestId'] as const).every(key => next[key] === earlier[key])
}

/** Whether the server, when last asked, did not know the present identity. */
export function isForgotten({ identity, forgotten = [] }: Phone): boolean {
  return forgotten.some(({ id }) => id === identity?.id)
}

/** The present identity takes over from those that the server has forgotten, where it does the same job. */
export async function adoptForgotten(tx: Writing): Promise<void> {
  const phone = await phoneIn(tx)
  const { identity, forgotten = [] } = phone
  const adopted = forgotten.filter(earlier => continues(identity, earlier))
  if (!identity || isForgotten(phone) || adopted.length === 0) return
  const outbox = tx.objectStore('outbox')
  const items = (await outbox.getAll()).filter(({ deviceId }) => adopted.some(({ id }) => id === deviceId))
  await Promise.all(
    items.map(item => outbox.put({ ...(item.state === 'sent' ? queuedAgain(item) : item), deviceId: identity.id })),
  )
  await changePhone(tx, { forgotten: forgotten.filter(earlier => !adopted.includes(earlier)) })
}

/** Drops the sent items of earlier identities, and their tokens once nothing is unsent. A job that goes on keeps both, for a restore. */
export async function dropFormer(tx: Writing): Promise<void> {
  const { identity, former = [], forgotten = [] } = await phoneIn(tx)
  const keepers = [identity, ...former.filter(earlier => continues(identity, earlier)), ...forgotten].map(keeper => keeper?.id)
  const items = await tx.objectStore('outbox').getAll()
  const isKept = ({ deviceId }: (typeof items)[number]) => keepers.includes(deviceId ?? '')
  await removeItems(
    tx,
    items.filter(item => item.state === 'sent' && !isKept(item)),
  )
  const authors = new Set(items.filter(item => item.state === 'unsent' || isKept(item)).map(({ deviceId }) => deviceId))
  await changePhone(tx, {
    former: former.filter(({ id }) => authors.has(id)),
    forgotten: forgotten.filter(({ id }) => authors.has(id) || id === identity?.id),
  })
}
