import type { RosterGuest } from '#shared/admission/model'
import type { RosterPage } from '#shared/api/sync'
import { foldCode, matchCode } from '#shared/codes/booking'
import { searchTerms, searchWords } from '#shared/search'
import { read, write, type StoredGuest, type Writing } from './database'

export interface HeldBadge {
  revoked: boolean
  guest: StoredGuest
}

export async function findBadge(scanned: string): Promise<HeldBadge | undefined> {
  const guests = await read(['roster'], tx => tx.objectStore('roster').index('folded').getAll(foldCode(scanned)))
  return matchCode(
    scanned,
    guests.flatMap(guest => guest.codes.map(code => ({ ...code, guestId: guest.id, guest }))),
  )
}

export function findGuest(id: string): Promise<StoredGuest | undefined> {
  return read(['roster'], tx => tx.objectStore('roster').get(id))
}

/** Up to `limit` guests whose name and company hold every word of `text`, and how many there are in all. */
export function searchRoster(text: string, limit: number): Promise<{ guests: StoredGuest[]; total: number }> {
  return read(['roster'], async tx => {
    const store = tx.objectStore('roster')
    const starting = (term: string) => store.index('words').getAllKeys(IDBKeyRange.bound(term, `${term}\uffff`))
    // The index's order puts a whole word before those that only start like it.
    const [first = new Set<string>(), ...others] = (await Promise.all(searchTerms(text).map(starting))).map(ids => new Set(ids))
    const ids = [...first].filter(id => others.every(other => other.has(id)))
    const guests = (await Promise.all(ids.slice(0, limit).map(id => store.get(id)))).filter(guest => guest !== undefined)
    return { guests: guests.sort((a, b) => a.name.localeCompare(b.name)), total: ids.length }
  })
}

/** For a guest whom the server has just named or changed, so that they can be checked in before the next sync brings them. */
export function addToRoster(guest: RosterGuest, { replaces = false } = {}): Promise<void> {
  return write(['roster'], async tx => {
    const roster = tx.objectStore('roster')
    const held = await roster.get(guest.id)
    if (!held) await roster.put(indexed(guest))
    else if (replaces) await roster.put(indexed({ ...held, ...guest, passages: held.passages, undone: held.undone }))
  })
}

export async function applyRosterPage(tx: Writing, { reset, guests, deleted }: RosterPage): Promise<void> {
  const roster = tx.objectStore('roster')
  if (reset) await roster.clear()
  await Promise.all([...guests.map(guest => roster.put(indexed(guest))), ...deleted.map(id => roster.delete(id))])
}

function indexed(guest: RosterGuest): StoredGuest {
  return { ...guest, folded: guest.codes.map(({ code }) => foldCode(code)), words: searchWords(guest.name, guest.company) }
}
