import type { BulkInvite, BulkOutcome, NewBulkInvites } from '#shared/api/bulk-invites'
import { suggestLastDay } from '#shared/codes/invite'
import { describeProblem, problem } from '#shared/problem'
import { endOfDay } from '#shared/time'
import { loadEventRow } from '#server/features/events/events'
import { selectStands } from '#server/features/stands/stands'
import { inEvent } from '#server/platform/db/in-event'
import type { Db } from '#server/platform/db/schema'
import { walk } from '#server/platform/db/walk'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { checkedExpiry, isOpen, newInvite, presentIssued } from './invites'

// Each stand or guest has at most one open invite of this kind. It keeps its secret, so that a spreadsheet, a printed page and
// a link that is copied later are the same invite, and asking twice neither ends nor doubles any.

const IDS_PER_STEP = 250
const KEYS = { exhibitor: 'exhibitorId', guest: 'guestId' } as const

type Holders = Pick<NewBulkInvites, 'role' | 'ids'>
type Holder = Pick<BulkInvite, 'id' | 'name' | 'email' | 'hall' | 'number'> & { seq: number }

/** Works in short transactions. If it is cut off, asking again finishes it. */
export async function issueInBulk(db: Db, eventId: string, input: NewBulkInvites, madeBy?: string): Promise<BulkOutcome> {
  const { role, replace } = input
  const key = KEYS[role]
  const event = await loadEventRow(db, eventId)
  const chosen = checkedExpiry(input.expiresAt)
  const expiresAt = chosen ?? (role === 'guest' ? null : endOfDay(suggestLastDay(event), event.timezone))
  const grant = { role, eventId, exhibitorId: null, guestId: null, gateId: null, forbidsOverride: 0 } as const
  const counts = { made: 0, reused: 0, replaced: 0 }
  const unmet = new Set(input.ids)

  for await (const page of walkHolders(db, eventId, input)) {
    await inEvent(db, eventId, async ({ trx }) => {
      // Read again as the event's only writer, so that nobody who has just been erased or deleted gets an invite.
      const ids = (await loadHolders(trx, eventId, role, { ids: page.map(({ id }) => id) })).map(({ id }) => id)
      const earlier = await loadBulkInvites(trx, role, ids)
      const ending = earlier.filter(invite => replace || (chosen && invite.expiresAt && invite.expiresAt < chosen))
      if (ending.length > 0)
        await trx
          .updateTable('invites')
          .set(replace ? { revokedAt: Date.now(), secret: null } : { expiresAt })
          .where(
            'id',
            'in',
            ending.map(({ id }) => id),
          )
          .execute()

      const served = new Set(replace ? [] : earlier.map(({ holderId }) => holderId))
      const rows = ids
        .filter(id => !served.has(id))
        .map(id => newInvite({ ...grant, [key]: id, reusable: 1, madeBy: madeBy ?? null, expiresAt }))
        .map(({ row, secret }) => ({ ...row, secret: `${secret.code}.${secret.key}` }))
      if (rows.length > 0) await trx.insertInto('invites').values(rows).execute()
      counts.made += rows.length
      counts.reused += served.size
      if (replace) counts.replaced += earlier.length
      for (const id of ids) unmet.delete(id)
    })
  }
  return { ...counts, failed: await explainUnmet(db, eventId, role, [...unmet]) }
}

/** The open invites that `issueInBulk` made, a page at a time. */
export async function* walkBulkInvites(db: Db, origin: string, eventId: string, wanted: Holders): AsyncGenerator<BulkInvite[]> {
  for await (const page of walkHolders(db, eventId, wanted)) {
    const invites = await loadBulkInvites(
      db,
      wanted.role,
      page.map(({ id }) => id),
    )
    const byHolder = new Map(invites.map(invite => [invite.holderId, invite]))
    yield page.flatMap(({ id, name, email, hall, number }) => {
      const invite = byHolder.get(id)
      const [code = '', key = ''] = invite?.secret?.split('.') ?? []
      return invite ? { [KEYS[wanted.role]]: id, name, email, hall, number, ...presentIssued(origin, invite, { code, key }) } : []
    })
  }
}

async function* walkHolders(db: Db, eventId: string, { role, ids }: Holders): AsyncGenerator<Holder[]> {
  if (!ids) return yield* walk((after, limit) => loadHolders(db, eventId, role, { after, limit }))
  const distinct = [...new Set(ids)]
  for (let start = 0; start < distinct.length; start += IDS_PER_STEP) {
    const page = await loadHolders(db, eventId, role, { ids: distinct.slice(start, start + IDS_PER_STEP) })
    if (page.length > 0) yield page
    await yieldToScans()
  }
}

async function loadHolders(
  db: Db,
  eventId: string,
  role: Holders['role'],
  range: { ids: string[] } | { after: number; limit: number },
): Promise<Holder[]> {
  const guests = db
    .selectFrom('guests')
    .select(['id', 'eventId', 'seq', 'name', 'email'])
    .where('status', '!=', 'cancelled')
    .where('erasedAt', 'is', null)
  // Both tables have the columns used here.
  const all = role === 'guest' ? guests : (selectStands(db) as unknown as typeof guests)
  if (!('ids' in range))
    return all.where('eventId', '=', eventId).where('seq', '>', range.after).orderBy('seq').limit(range.limit).execute()
  // With the event in the query, SQLite would read all of its guests by that index.
  const rows = await all.where('id', 'in', range.ids).execute()
  return rows.filter(row => row.eventId === eventId).sort((a, b) => a.seq - b.seq)
}

/** The open ones of these stands or guests. */
export async function loadBulkInvites(db: Db, role: Holders['role'], holderIds: string[]) {
  if (holderIds.length === 0) return []
  return db
    .selectFrom('invites')
    .select(['id', 'secret', 'expiresAt', `${KEYS[role]} as holderId`])
    .where(KEYS[role], 'in', holderIds)
    .where('secret', 'is not', null)
    .where(isOpen())
    .orderBy('createdAt')
    .execute()
}

async function explainUnmet(db: Db, eventId: string, role: Holders['role'], ids: string[]): Promise<BulkOutcome['failed']> {
  const guests =
    role === 'guest' && ids.length > 0
      ? await db
          .selectFrom('guests')
          .select(['id', 'eventId', 'name'])
          .where('id', 'in', ids)
          .where('erasedAt', 'is', null)
          .execute()
      : []
  const cancelled = new Map(guests.filter(guest => guest.eventId === eventId).map(({ id, name }) => [id, name]))
  return ids.map(id => {
    const found = problem(
      cancelled.has(id) ? 'cancelled_guest' : role === 'guest' ? 'not_found.guest' : 'not_found.stand_in_event',
    )
    return { id, name: cancelled.get(id) ?? '', reason: describeProblem(found), ...found }
  })
}
