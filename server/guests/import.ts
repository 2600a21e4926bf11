import { setImmediate } from 'node:timers/promises'
import type { ImportReport } from '#shared/api/events'
import { inEvent, type EventWrite } from '../db/in-event'
import type { CodeRow, Db, GuestRow } from '../db/schema'
import { presentEvent } from '../events/events'
import { resolveWaitingLeads } from '../leads/entries'
import { loadBadges } from './badges'
import { readGuestList, type Details, type ListedGuest } from './read-guest-list'
import { changedGuestColumns, newCodeRow, newGuestRow } from './rows'
import { ticketPrefixesOf } from './ticket-prefixes'

// SQLite has one writer, so doors get their turn between these.
const ROWS_PER_TRANSACTION = 500

export async function importGuests(db: Db, eventId: string, bytes: Buffer): Promise<ImportReport> {
  const { guests, skipped, warnings } = readGuestList(bytes)
  const report = { created: 0, updated: 0, unchanged: 0, skipped, warnings }
  for (let start = 0; start < guests.length; start += ROWS_PER_TRANSACTION) {
    await inEvent(db, eventId, write => storeGuests(write, guests.slice(start, start + ROWS_PER_TRANSACTION), report))
    await setImmediate()
  }
  await inEvent(db, eventId, async write => {
    await addTicketPrefixes(write, ticketPrefixesOf(guests.map(({ code }) => code)))
    await resolveWaitingLeads(write)
  })
  skipped.sort((a, b) => a.row - b.row)
  return report
}

async function storeGuests({ trx, event, next }: EventWrite, listed: ListedGuest[], report: ImportReport): Promise<void> {
  const badgeFor = await loadBadges(
    trx,
    event.id,
    listed.map(({ code }) => code),
  )
  const guests: GuestRow[] = []
  const codes: CodeRow[] = []
  for (const { row, code, details } of listed) {
    const badge = badgeFor(code)
    if (badge?.code !== code) {
      const guest = newGuestRow(event.id, next(), details)
      guests.push(guest)
      codes.push(newCodeRow(guest, guest.seq, code))
    } else if (badge.guest.erasedAt) {
      report.skipped.push({ row, reason: 'This guest was erased.' })
    } else if (differs(badge.guest, details)) {
      await trx
        .updateTable('guests')
        .set(changedGuestColumns(badge.guest, details, next()))
        .where('id', '=', badge.guestId)
        .execute()
      report.updated++
    } else {
      report.unchanged++
    }
  }
  if (guests.length === 0) return
  await trx.insertInto('guests').values(guests).execute()
  await trx.insertInto('codes').values(codes).execute()
  report.created += guests.length
}

function differs(guest: GuestRow, details: Details): boolean {
  return Object.entries(details).some(([key, value]) => guest[key as keyof Details] !== value)
}

async function addTicketPrefixes({ trx, event }: EventWrite, found: string[]): Promise<void> {
  const known = presentEvent(event).ticketPrefixes
  const added = found.filter(prefix => !known.some(old => prefix.startsWith(old)))
  if (added.length === 0) return
  await trx
    .updateTable('events')
    .set({ ticketPrefixes: JSON.stringify([...known, ...added]) })
    .where('id', '=', event.id)
    .execute()
}
