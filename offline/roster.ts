import type { RosterPage } from '#shared/api/sync'
import { foldCode, matchCode } from '#shared/codes/booking'
import { read, type Writing } from './database'
import type { StoredGuest } from './records'

export interface HeldBadge {
  revoked: boolean
  guest: StoredGuest
}

export async function findBadge(scanned: string): Promise<HeldBadge | undefined> {
  const guests = await read(db => db.getAllFromIndex('roster', 'folded', foldCode(scanned)))
  return matchCode(
    scanned,
    guests.flatMap(guest => guest.codes.map(code => ({ ...code, guestId: guest.id, guest }))),
  )
}

export async function applyRosterPage(tx: Writing, { reset, guests, deleted }: RosterPage): Promise<void> {
  const roster = tx.objectStore('roster')
  if (reset) await roster.clear()
  await Promise.all([
    ...guests.map(guest => roster.put({ ...guest, folded: guest.codes.map(({ code }) => foldCode(code)) })),
    ...deleted.map(id => roster.delete(id)),
  ])
}
