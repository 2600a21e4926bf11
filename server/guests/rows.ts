import { randomUUID } from 'node:crypto'
import { foldCode } from '#shared/codes/booking'
import { searchWords } from '#shared/search'
import type { CodeRow, GuestRow } from '../db/schema'

/** What an organiser or a guest list says about a guest. */
export type GuestDetails = Pick<
  GuestRow,
  'name' | 'email' | 'company' | 'ticketType' | 'status' | 'shares' | 'attention' | 'extra'
>

export const NO_DETAILS: GuestDetails = {
  name: '',
  email: '',
  company: '',
  ticketType: '',
  status: 'valid',
  shares: 1,
  attention: '',
  extra: '{}',
}

/** Every word has a space in front, so that `like '% term%'` finds the starts of words. */
export function searchColumn({ name, email, company }: Pick<GuestRow, 'name' | 'email' | 'company'>): string {
  return ` ${searchWords(name, company, email).join(' ')}`
}

export function newGuestRow(eventId: string, seq: number, given: Partial<GuestDetails>): GuestRow {
  const details = { ...NO_DETAILS, ...given }
  const unseen = { checkedInAt: null, inside: 0, erasedAt: null } as const
  return { ...details, ...unseen, id: randomUUID(), eventId, seq, version: seq, search: searchColumn(details) }
}

/** The columns to set when a guest's details change. */
export function changedGuestColumns(guest: GuestRow, changes: Partial<GuestDetails>, version: number): Partial<GuestRow> {
  return { ...changes, version, search: searchColumn({ ...guest, ...changes }) }
}

export function newCodeRow({ id, eventId }: Pick<GuestRow, 'id' | 'eventId'>, seq: number, code: string): CodeRow {
  return { eventId, code, folded: foldCode(code), guestId: id, seq, revokedAt: null }
}
