import { randomUUID } from 'node:crypto'
import { stayAround, type Calendar } from '#shared/admission/calendar'
import { foldCode } from '#shared/codes/booking'
import type { Chooser } from '#shared/leads/sharing'
import { searchWords } from '#shared/search'
import type { CodeRow, EventRow, GuestDetails, GuestRow } from '#server/platform/db/schema'
import { editsAfter, NO_EDITS } from './edits'

export const NO_DETAILS: GuestDetails = {
  name: '',
  email: '',
  company: '',
  ticketType: '',
  status: 'valid',
  shares: 1,
  attention: '',
  extra: '{}',
  admits: 1,
}

/** How many of a ticket's people are on the grounds now. */
export function peopleInside({ inside, insideAt }: Pick<GuestRow, 'inside' | 'insideAt'>, calendar: Calendar): number {
  return (insideAt ?? 0) >= stayAround(Date.now(), calendar).start ? inside : 0
}

/** Every word has a space in front, so that `like '% term%'` finds the starts of words. */
export function searchColumn({ name, email, company }: Pick<GuestRow, 'name' | 'email' | 'company'>): string {
  return ` ${searchWords(name, company, email).join(' ')}`
}

/** `by` is who set `given.shares`. */
export function newGuestRow(event: EventRow, seq: number, given: Partial<GuestDetails>, by: Chooser): GuestRow {
  const details = { ...NO_DETAILS, ...given }
  return Object.assign(details, {
    id: randomUUID(),
    eventId: event.id,
    seq,
    version: seq,
    detailsVersion: seq,
    shares: given.shares ?? event.sharesByDefault,
    sharesBy: given.shares === undefined ? 'default' : by,
    sharesAt: Date.now(),
    edits: NO_EDITS,
    search: searchColumn(details),
    checkedInAt: null,
    inside: 0,
    insideAt: null,
    erasedAt: null,
  } as const)
}

/** The columns to set when a guest's details or codes change. */
export function changedGuestColumns(
  guest: GuestRow,
  changes: Partial<GuestDetails>,
  version: number,
  by: Chooser,
): Partial<GuestRow> {
  const choice = changes.shares !== undefined && { sharesBy: by, sharesAt: Date.now() }
  const edits = by === 'organiser' && { edits: editsAfter(guest, changes) }
  return { ...changes, ...choice, ...edits, version, detailsVersion: version, search: searchColumn({ ...guest, ...changes }) }
}

export function newCodeRow({ id, eventId }: Pick<GuestRow, 'id' | 'eventId'>, seq: number, code: string): CodeRow {
  return { eventId, code, folded: foldCode(code), guestId: id, seq, revokedAt: null }
}
