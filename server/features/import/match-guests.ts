import { ALPHABET, newBookingCode } from '#shared/codes/booking'
import { commonStart } from '#shared/codes/guessable'
import { problem } from '#shared/problem'
import { searchTerms } from '#shared/search'
import { asListed, NO_EDITS } from '#server/features/guests/edits'
import type { KnownGuest } from './known-guests'
import type { ListedGuest } from './read-row'
import { forEachInSlices, groupInSlices } from './slices'

type Person = ListedGuest['details']
type KeyOf = (person: Person) => string
type Choose = (row: ListedGuest, guests: KnownGuest[], rowsWithKey: number) => KnownGuest | undefined

const OWN_CODE = new RegExp(`^[${ALPHABET}]{${newBookingCode().length}}$`)

const wordsOf = (name = '') => searchTerms(name)
const nameKey: KeyOf = ({ name = '' }) => wordsOf(name).sort().join(' ') || name
const emailKey: KeyOf = ({ email = '' }) => email.toLowerCase()
export const personKey: KeyOf = person => `${nameKey(person)}\n${emailKey(person)}`
const ticketKey: KeyOf = person => `${personKey(person)}\n${person.company ?? ''}\n${person.ticketType ?? ''}`

export interface Matches {
  /** The guest's id, for each of the list's codes that a guest has. */
  byCode: Map<string, string | undefined>
  /** The guest's id, for each other row that matches a guest. */
  byDetails: Map<ListedGuest, string>
  /** The guests whom no row matches. */
  unlisted: KnownGuest[]
  /** The `seq` of the last guest that was read. */
  seen: number
}

/** Finds the stored guest for each row. No guest is given to two rows, unless both name that guest's codes. */
export async function matchGuests(listed: ListedGuest[], known: AsyncIterable<KnownGuest[]>): Promise<Matches> {
  const byCode: Matches['byCode'] = new Map()
  // Only the guests whom no code finds are kept, since a long list and all its guests would take twice the memory.
  const others: KnownGuest[] = []
  let [knownCount, seen] = [0, 0]
  for await (const page of known) {
    if (knownCount === 0 && page.length > 0) await forEachInSlices(listed, ({ code }) => byCode.set(code, undefined))
    for (const guest of page) {
      const named = guest.codes.filter(code => byCode.has(code))
      for (const code of named) byCode.set(code, guest.id)
      if (named.length === 0) others.push(guest)
      knownCount++
      seen = guest.seq
    }
  }

  const byDetails: Matches['byDetails'] = new Map()
  const taken = new Set<KnownGuest>()

  /** A guest who was changed by hand is looked for as the list had them, and then as they are now. */
  async function pair(isOpen: (row: ListedGuest) => boolean, keyOf: KeyOf, choose: Choose) {
    await pairBy(isOpen, keyOf, guest => keyOf(asListed(guest)), choose)
    if (others.some(guest => guest.edits !== NO_EDITS && !taken.has(guest))) await pairBy(isOpen, keyOf, keyOf, choose)
  }

  /** For each unmatched row that `isOpen`, lets `choose` pick among the unmatched guests with the same key, oldest last. */
  async function pairBy(
    isOpen: (row: ListedGuest) => boolean,
    keyOf: KeyOf,
    keyOfGuest: (guest: KnownGuest) => string,
    choose: Choose,
  ) {
    if (taken.size === others.length) return
    const rows = listed.filter(row => isOpen(row) && !byCode.get(row.code) && !byDetails.has(row))
    if (rows.length === 0) return
    const guests = await groupInSlices(others.filter(guest => !taken.has(guest) && !guest.erasedAt).reverse(), keyOfGuest)
    await forEachInSlices([...(await groupInSlices(rows, row => keyOf(row.details)))], ([key, sameKey]) => {
      const free = guests.get(key)
      for (const row of key && free ? sameKey : []) {
        const guest = free && choose(row, free, sameKey.length)
        if (!guest) continue
        byDetails.set(row, guest.id)
        taken.add(guest)
      }
    })
  }

  const hasNoCode = (row: ListedGuest) => !row.code
  await pair(hasNoCode, ticketKey, (_, guests) => guests.pop())
  await pair(hasNoCode, personKey, (_, guests) => guests.pop())
  // A known name with another address is a correction if the whole list is imported again, and else another person.
  const isWholeList = (others.length - taken.size) * 2 <= knownCount
  await pair(hasNoCode, nameKey, (row, guests, rowsWithKey) => {
    const guest = guests.at(-1)
    if (!guest) return undefined
    if (!row.details.email || !guest.email) return guests.pop()
    return isWholeList && rowsWithKey === 1 && guests.length === 1 ? withNote(row, guest, 'email') : undefined
  })
  // Colleagues and families share an address, so it never decides alone.
  await pair(hasNoCode, emailKey, (row, guests, rowsWithKey) => {
    const alike =
      rowsWithKey * guests.length > 400
        ? []
        : guests.filter(
            guest => !taken.has(guest) && [guest, asListed(guest)].some(({ name }) => areAlike(row.details.name, name)),
          )
    return alike.length === 1 && alike[0] ? withNote(row, alike[0], 'name') : undefined
  })
  // The shop's codes may arrive after a list without them.
  await pair(
    row => !!row.code && !!row.details.email && !OWN_CODE.test(row.code),
    personKey,
    (_, guests) => (guests.at(-1)?.codes.every(code => OWN_CODE.test(code)) ? guests.pop() : undefined),
  )
  return { byCode, byDetails, unlisted: others.filter(guest => !taken.has(guest)), seen }
}

function withNote(row: ListedGuest, guest: KnownGuest, changed: 'name' | 'email'): KnownGuest {
  if (row.details.name !== undefined)
    row.note = problem(`matched_despite_change.${changed}`, { name: guest.name, email: guest.email })
  return guest
}

/** The same first name, a name with a part added or left out, or a typo of up to two letters. */
function areAlike(one: string | undefined, other: string): boolean {
  const [a, b] = [wordsOf(one), wordsOf(other)]
  const isTitle = /^(dr|prof|mr|mrs|ms|herr|frau)$/.test(a[0] ?? '')
  if ((a[0] === b[0] && !isTitle) || a.every(word => b.includes(word)) || b.every(word => a.includes(word))) return true
  const [x, y] = [a.join(' '), b.join(' ')]
  const backwards = (text: string) => [...text].reverse().join('')
  const longest = Math.max(x.length, y.length)
  return longest > 7 && commonStart(x, y).length + commonStart(backwards(x), backwards(y)).length >= longest - 2
}
