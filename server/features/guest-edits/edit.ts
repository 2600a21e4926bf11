import type { GuestChanges, NewGuest } from '#shared/api/guests'
import { newBookingCode } from '#shared/codes/booking'
import { loadBadges } from '#server/features/guests/badges'
import { changedGuestColumns, newCodeRow, newGuestRow } from '#server/features/guests/rows'
import { resolveWaitingLeads } from '#server/features/leads/entries'
import { inEvent, type EventWrite } from '#server/platform/db/in-event'
import { flag, type Db, type GuestDetails, type GuestRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import { loadGuestRow } from './guests'

/** Returns the guest's id. */
export function addGuest(db: Db, eventId: string, { id, code, ...details }: NewGuest): Promise<string> {
  return inEvent(db, eventId, async write => {
    const existing = id && (await write.trx.selectFrom('guests').selectAll().where('id', '=', id).executeTakeFirst())
    if (existing) {
      if (existing.eventId !== eventId || existing.erasedAt) throw refusal('bad_input.guest_id_taken')
      return existing.id
    }
    const guest = { ...newGuestRow(write.event, write.next(), columnsOf(details), 'organiser'), ...(id && { id }) }
    await write.trx.insertInto('guests').values(guest).execute()
    await giveCode(write, guest, code)
    return guest.id
  })
}

export function changeGuest(db: Db, eventId: string, id: string, changes: GuestChanges): Promise<void> {
  return inEvent(db, eventId, async write => saveChanges(write, await loadGuestRow(write.trx, eventId, id), changes))
}

/** Codes hold nothing about the guest, so a printed badge outlasts every change. */
export async function saveChanges({ trx, next }: EventWrite, guest: GuestRow, changes: GuestChanges): Promise<void> {
  await trx
    .updateTable('guests')
    .set(changedGuestColumns(guest, columnsOf(changes), next(), 'organiser'))
    .where('id', '=', guest.id)
    .execute()
}

/** Revokes every code of the guest's and gives them a new one. A ticket that is spent stays spent. */
export function replaceBadge(db: Db, eventId: string, id: string, code: string | undefined): Promise<void> {
  return inEvent(db, eventId, async write => {
    const { trx, next } = write
    const guest = await loadGuestRow(trx, eventId, id)
    await trx
      .updateTable('codes')
      .set({ revokedAt: Date.now() })
      .where('guestId', '=', id)
      .where('revokedAt', 'is', null)
      .execute()
    await giveCode(write, guest, code)
    await trx
      .updateTable('guests')
      .set(changedGuestColumns(guest, {}, next(), 'organiser'))
      .where('id', '=', id)
      .execute()
  })
}

async function giveCode(write: EventWrite, guest: GuestRow, given: string | undefined): Promise<void> {
  const { trx, event, next } = write
  const taken = given && (await loadBadges(trx, event.id, [given]))(given)
  // Typing an erased guest's code is deliberate, unlike importing an old file, and is the way back from a mistake.
  if (taken && !taken.guest.erasedAt) {
    const state = taken.revoked ? 'revoked' : 'held'
    const { name } = taken.guest
    throw name ? refusal(`code_taken.${state}`, { name }) : refusal(`code_taken.${state}_unnamed`)
  }
  await trx
    .insertInto('codes')
    .values(newCodeRow(guest, next(), given ?? newBookingCode()))
    .execute()
  if (given) await resolveWaitingLeads(write)
}

function columnsOf({ shares, extra, ...texts }: GuestChanges): Partial<GuestDetails> {
  return { ...texts, ...(shares !== undefined && { shares: flag(shares) }), ...(extra && { extra: JSON.stringify(extra) }) }
}
