// Codes such as 1001 to 4000 can be tried one after the other, so a stand may learn only so many guests a day by them.
// Every path from a code to a guest must go through `disclose`: scans, notes, look-ups, and leads that wait for an import.
import pLimit from 'p-limit'
import type { StandAtLimit } from '#shared/api/dashboard'
import type { CodeFamilies } from '#shared/codes/guessable'
import { LIMITS } from '#shared/limits'
import { wallClock } from '#shared/time'
import { holderOf, listValidCodes, type BadgeFinder } from '#server/features/guests/badges'
import { familiesOf } from '#server/features/guests/families'
import { listStands, loadStandAndEvent } from '#server/features/stands/stands'
import { inEvent, type EventWrite } from '#server/platform/db/in-event'
import type { Db, EventRow, ExhibitorRow } from '#server/platform/db/schema'
import { cacheByEvent } from '#server/platform/scheduling/cache'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

const GUESTS_PER_TRANSACTION = 250

const lookUpQueue = cacheByEvent((_: Db) => pLimit(1))

interface DisclosurePlan {
  /** The codes whose guest the stand may not learn. */
  heldBack: Set<string>
  /** The guests who count against today's limit from now on. */
  newGuestIds: string[]
}

const todayAt = ({ timezone }: EventRow) => wallClock(Date.now(), timezone).date

const limitOf = ({ extraDay, extraGuests }: ExhibitorRow, day: string) =>
  LIMITS.guessableGuestsPerDay + (extraDay === day ? extraGuests : 0)

const selectDisclosed = (db: Db, eventId: string, day: string) =>
  db
    .selectFrom('disclosures')
    .select(({ fn }) => ['exhibitorId', fn.countAll<number>().as('count')])
    .where('eventId', '=', eventId)
    .where('day', '=', day)
    .groupBy('exhibitorId')

// The flag is a literal, or neither database would use the partial index.
const selectHeldBack = (db: Db, eventId: string) =>
  db
    .selectFrom('leadEntries')
    .where('eventId', '=', eventId)
    .where(eb => eb('heldBack', '=', eb.lit(1)))
    .where('deleted', '=', 0)

/** Counts the guests behind `codes` against the stand, and gives the codes that are held back. The event's lock makes the count exact. */
export async function disclose(
  write: EventWrite,
  stand: ExhibitorRow,
  codes: string[],
  badgeFor: BadgeFinder,
): Promise<Set<string>> {
  const { trx, event } = write
  const day = todayAt(event)
  const { heldBack, newGuestIds } = await planDisclosure(trx, event, stand, codes, badgeFor, day)
  if (newGuestIds.length === 0) return heldBack
  await trx
    .insertInto('disclosures')
    .values(newGuestIds.map(guestId => ({ eventId: event.id, exhibitorId: stand.id, guestId, day, allowed: 0 })))
    .execute()
  await releaseEntries(write, stand.id, newGuestIds)
  return heldBack
}

/** `disclose` for a look-up. Phones repeat those, so it takes the lock only for a guest who is new to the stand. */
export async function isLookUpHeldBack(
  db: Db,
  event: EventRow,
  stand: ExhibitorRow,
  code: string,
  badgeFor: BadgeFinder,
): Promise<boolean> {
  const { heldBack, newGuestIds } = await planDisclosure(db, event, stand, [code], badgeFor, todayAt(event))
  if (newGuestIds.length === 0) return heldBack.has(code)
  // One at a time: on PostgreSQL, each that waits for the lock holds a connection that a door may need.
  const queue = lookUpQueue(db, event.id)
  return (await queue(() => inEvent(db, event.id, write => disclose(write, stand, [code], badgeFor)))).has(code)
}

async function planDisclosure(
  db: Db,
  event: EventRow,
  stand: ExhibitorRow,
  codes: string[],
  badgeFor: BadgeFinder,
  day: string,
): Promise<DisclosurePlan> {
  const plan: DisclosurePlan = { heldBack: new Set(), newGuestIds: [] }
  const families = await familiesOf(db, event)
  const guessable = codes.filter(code => families.isGuessable(badgeFor(code)?.code ?? code))
  if (guessable.length === 0) return plan

  const guestIds = guessable.flatMap(code => holderOf(badgeFor(code))?.id ?? [])
  const disclosed = await loadDisclosed(db, stand.id, guestIds)
  const closed = event.closesGuessableCodes ? await withSafeCode(db, families, guestIds) : new Set()
  const today = await selectDisclosed(db, event.id, day).where('exhibitorId', '=', stand.id).executeTakeFirst()
  const room = limitOf(stand, day) - (today?.count ?? 0)

  function isOpen(guestId: string | undefined): boolean {
    const hasRoom = plan.newGuestIds.length < room
    // An unknown code is held back like a guest's, or the answers would still tell which codes are tickets.
    if (!guestId) return hasRoom && !event.closesGuessableCodes
    if (closed.has(guestId)) return disclosed.get(guestId)?.allowed === 1
    if (disclosed.has(guestId)) return true
    if (!hasRoom) return false
    disclosed.set(guestId, { allowed: 0 })
    plan.newGuestIds.push(guestId)
    return true
  }
  for (const code of guessable) if (!isOpen(holderOf(badgeFor(code))?.id)) plan.heldBack.add(code)
  return plan
}

async function loadDisclosed(db: Db, exhibitorId: string, guestIds: string[]): Promise<Map<string, { allowed: number }>> {
  if (guestIds.length === 0) return new Map()
  const rows = await db
    .selectFrom('disclosures')
    .select(['guestId', 'allowed'])
    .where('exhibitorId', '=', exhibitorId)
    .where('guestId', 'in', guestIds)
    .execute()
  return new Map(rows.map(row => [row.guestId, row]))
}

/** Those of the guests who also have a code that cannot be guessed. */
async function withSafeCode(db: Db, families: CodeFamilies, guestIds: string[]): Promise<Set<string>> {
  const rows = await listValidCodes(db, guestIds)
  return new Set(rows.filter(({ code }) => !families.isGuessable(code)).map(({ guestId }) => guestId))
}

/** Ends the hold on the stand's entries about these guests, or with `null` on those under unknown codes. */
async function releaseEntries({ trx, event, next }: EventWrite, exhibitorId: string, guestIds: string[] | null): Promise<void> {
  const entries = await selectHeldBack(trx, event.id)
    .select('id')
    .where('exhibitorId', '=', exhibitorId)
    .where('guestId', guestIds ? 'in' : 'is', guestIds)
    .execute()
  for (const { id } of entries)
    await trx.updateTable('leadEntries').set({ heldBack: 0, version: next() }).where('id', '=', id).execute()
}

/**
 * Lets the stand learn `guests` more: first those who are held back, oldest first, and the rest by scanning today.
 * The organiser names a number, so that a stand cannot slip the whole list in just before they agree.
 */
export async function allowGuests(db: Db, exhibitorId: string, guests: number): Promise<{ released: number }> {
  const { event } = await loadStandAndEvent(db, exhibitorId)
  let released = 0
  for (; released < guests; await yieldToScans()) {
    const left = guests - released
    const count = await inEvent(db, event.id, write => releaseOldest(write, exhibitorId, Math.min(left, GUESTS_PER_TRANSACTION)))
    if (count === 0) break
    released += count
  }
  await inEvent(db, event.id, async write => {
    const { stand } = await loadStandAndEvent(write.trx, exhibitorId)
    const extraDay = todayAt(write.event)
    const extraGuests = limitOf(stand, extraDay) - LIMITS.guessableGuestsPerDay + guests - released
    await write.trx.updateTable('exhibitors').set({ extraDay, extraGuests }).where('id', '=', exhibitorId).execute()
    // While a guest is held back, freeing the unknown codes would show which of the others are tickets.
    if ((await oldestHeldBack(write, exhibitorId, 1)).length === 0) await releaseEntries(write, exhibitorId, null)
  })
  return { released }
}

async function oldestHeldBack({ trx, event }: EventWrite, exhibitorId: string, limit: number): Promise<string[]> {
  const rows = await selectHeldBack(trx, event.id)
    .select('guestId')
    .where('exhibitorId', '=', exhibitorId)
    .where('guestId', 'is not', null)
    .groupBy('guestId')
    .orderBy(({ fn }) => fn.min('seq'))
    .limit(limit)
    .execute()
  return rows.flatMap(({ guestId }) => guestId ?? [])
}

async function releaseOldest(write: EventWrite, exhibitorId: string, limit: number): Promise<number> {
  const guestIds = await oldestHeldBack(write, exhibitorId, limit)
  if (guestIds.length === 0) return 0
  await write.trx
    .insertInto('disclosures')
    .values(guestIds.map(guestId => ({ eventId: write.event.id, exhibitorId, guestId, day: '', allowed: 1 })))
    .onConflict(conflict => conflict.columns(['exhibitorId', 'guestId']).doUpdateSet({ allowed: 1 }))
    .execute()
  await releaseEntries(write, exhibitorId, guestIds)
  return guestIds.length
}

/** The stands that have used up today's limit, or have leads that are held back. */
export async function listStandsAtLimit(db: Db, event: EventRow): Promise<StandAtLimit[]> {
  const day = todayAt(event)
  const byStand = (rows: { exhibitorId: string; count: number }[]) => new Map(rows.map(row => [row.exhibitorId, row.count]))
  const disclosed = byStand(await selectDisclosed(db, event.id, day).execute())
  const held = byStand(
    await selectHeldBack(db, event.id)
      .select(({ fn }) => ['exhibitorId', fn.count<number>('guestId').distinct().as('count')])
      .groupBy('exhibitorId')
      .execute(),
  )
  if (disclosed.size + held.size === 0) return []
  return (await listStands(db, event.id)).flatMap(stand => {
    const [today, heldBack] = [disclosed.get(stand.id) ?? 0, held.get(stand.id) ?? 0]
    return heldBack > 0 || today >= limitOf(stand, day) ? { id: stand.id, name: stand.name, today, heldBack } : []
  })
}
