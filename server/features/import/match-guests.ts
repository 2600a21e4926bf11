import { ALPHABET, newBookingCode } from '#shared/codes/booking'
import { commonStart } from '#shared/codes/guessable'
import { searchTerms } from '#shared/search'
import type { KnownGuest } from './known-guests'
import type { ListedGuest } from './read-row'
import { eachInTurns } from './slices'

type Person = ListedGuest['details']
type KeyOf = (person: Person) => string

const OWN_CODE = new RegExp(`^[${ALPHABET}]{${newBookingCode().length}}$`)

const wordsOf = (name = '') => searchTerms(name)
const nameKey: KeyOf = ({ name = '' }) => wordsOf(name).sort().join(' ') || name
const emailKey: KeyOf = ({ email = '' }) => email.toLowerCase()
export const personKey: KeyOf = person => `${nameKey(person)}\n${emailKey(person)}`
const ticketKey: KeyOf = person => `${personKey(person)}\n${person.company ?? ''}\n${person.ticketType ?? ''}`

export interface Recognition {
  /** The guest's id, for each of the list's codes that a guest has. */
  byCode: Map<string, string | undefined>
  /** The guest's id, for the other rows that mean a guest. */
  byDetails: Map<ListedGuest, string>
  /** The guests whom no row means. */
  unlisted: KnownGuest[]
  /** The event's counter up to which its guests were looked at. */
  seen: number
}

/** Finds the guest whom each row means. No guest is given to two rows, unless both name that guest's codes. */
export async function recognise(listed: ListedGuest[], known: AsyncIterable<KnownGuest[]>): Promise<Recognition> {
  const byCode: Recognition['byCode'] = new Map()
  // Only the guests whom no code finds are kept, since a long list and all its guests would take twice the memory.
  const others: KnownGuest[] = []
  let [knownCount, seen] = [0, 0]
  for await (const page of known) {
    if (knownCount === 0 && page.length > 0) await eachInTurns(listed, ({ code }) => byCode.set(code, undefined))
    for (const guest of page) {
      const named = guest.codes.filter(code => byCode.has(code))
      for (const code of named) byCode.set(code, guest.id)
      if (named.length === 0) others.push(guest)
      knownCount++
      seen = guest.seq
    }
  }

  const byDetails: Recognition['byDetails'] = new Map()
  const taken = new Set<KnownGuest>()

  /** Offers each open row the free guests with its key, the oldest last. */
  async function pair(
    isOpen: (row: ListedGuest) => boolean,
    keyOf: KeyOf,
    choose: (row: ListedGuest, guests: KnownGuest[], rivals: number) => KnownGuest | undefined,
  ) {
    if (taken.size === others.length) return
    const rows = listed.filter(row => isOpen(row) && !byCode.get(row.code) && !byDetails.has(row))
    if (rows.length === 0) return
    const guests = await groupInTurns(others.filter(guest => !taken.has(guest) && !guest.erasedAt).reverse(), keyOf)
    await eachInTurns([...(await groupInTurns(rows, row => keyOf(row.details)))], ([key, rivals]) => {
      const free = guests.get(key)
      for (const row of key && free ? rivals : []) {
        const guest = free && choose(row, free, rivals.length)
        if (!guest) continue
        byDetails.set(row, guest.id)
        taken.add(guest)
      }
    })
  }

  const hasNoCode = (row: ListedGuest) => !row.code
  await pair(hasNoCode, ticketKey, (_, guests) => guests.pop())
  await pair(hasNoCode, personKey, (_, guests) => guests.pop())
  // In a list of latecomers, a known name with another address is a namesake. In the whole list again, it is a correction.
  const isWholeList = (others.length - taken.size) * 2 <= knownCount
  await pair(hasNoCode, nameKey, (row, guests, rivals) => {
    const guest = guests.at(-1)
    if (!guest) return undefined
    if (!row.details.email || !guest.email) return guests.pop()
    return isWholeList && rivals === 1 && guests.length === 1 ? doubting(row, guest, 'email address') : undefined
  })
  // Colleagues and families share an address, so it never decides alone.
  await pair(hasNoCode, emailKey, (row, guests, rivals) => {
    const alike =
      rivals * guests.length > 400 ? [] : guests.filter(guest => !taken.has(guest) && areAlike(row.details.name, guest.name))
    return alike.length === 1 && alike[0] ? doubting(row, alike[0], 'name') : undefined
  })
  // The shop's codes may arrive after a list without them.
  await pair(
    row => !!row.code && !!row.details.email && !OWN_CODE.test(row.code),
    personKey,
    (_, guests) => (guests.at(-1)?.codes.every(code => OWN_CODE.test(code)) ? guests.pop() : undefined),
  )
  return { byCode, byDetails, unlisted: others.filter(guest => !taken.has(guest)), seen }
}

function doubting(row: ListedGuest, guest: KnownGuest, changed: string): KnownGuest {
  if (row.details.name !== undefined) row.note = `It was taken for ${guest.name} (${guest.email}) with a new ${changed}.`
  return guest
}

async function groupInTurns<T>(items: T[], keyOf: (item: T) => string): Promise<Map<string, T[]>> {
  const groups = new Map<string, T[]>()
  await eachInTurns(items, item => addTo(groups, keyOf(item), item))
  return groups
}

export function addTo<T>(groups: Map<string, T[]>, key: string, item: T): void {
  if (!groups.get(key)?.push(item)) groups.set(key, [item])
}

/** The same first name, a name with a part added or left out, or a slip of up to two letters. */
function areAlike(one: string | undefined, other: string): boolean {
  const [a, b] = [wordsOf(one), wordsOf(other)]
  const isTitle = /^(dr|prof|mr|mrs|ms|herr|frau)$/.test(a[0] ?? '')
  if ((a[0] === b[0] && !isTitle) || a.every(word => b.includes(word)) || b.every(word => a.includes(word))) return true
  const [x, y] = [a.join(' '), b.join(' ')]
  const backwards = (text: string) => [...text].reverse().join('')
  const longest = Math.max(x.length, y.length)
  return longest > 7 && commonStart(x, y).length + commonStart(backwards(x), backwards(y)).length >= longest - 2
}
