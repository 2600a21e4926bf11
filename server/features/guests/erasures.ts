// An old guest list must not bring an erased guest back. So hashes of their codes and identity are kept,
// which can recognise a row of a list but cannot be read back.
import { hash } from 'node:crypto'
import { searchTerms } from '#shared/search'
import type { Db, GuestRow, Trx } from '#server/platform/db/schema'
import { asListed } from './edits'

type Person = Pick<GuestRow, 'name' | 'email'>

const digestOf = (eventId: string, ...parts: string[]) => hash('sha256', JSON.stringify([eventId, ...parts]), 'base64url')

export const normalisedName = (name: string) => searchTerms(name).sort().join(' ')

const personDigest = (eventId: string, { name, email }: Person) => digestOf(eventId, normalisedName(name), email.toLowerCase())

export async function rememberErasure(trx: Trx, guest: GuestRow, codes: string[]): Promise<void> {
  const { id: guestId, eventId } = guest
  const digests = [
    personDigest(eventId, guest),
    personDigest(eventId, asListed(guest)),
    ...codes.map(code => digestOf(eventId, code)),
  ]
  await trx
    .insertInto('erasures')
    .values(digests.map(digest => ({ eventId, digest, guestId })))
    .onConflict(conflict => conflict.columns(['eventId', 'digest']).doNothing())
    .execute()
}

/** The erased guests who held some of `codes`, by code. */
export function erasedHolders(db: Db, eventId: string, codes: string[]): Promise<Map<string, GuestRow>> {
  return findErased(db, eventId, codes, code => digestOf(eventId, code))
}

/** The rows of a guest list that mean an erased guest: by their code, or without one by name and email. */
export async function erasedInList<Row extends { code: string; details: Partial<Person> }>(
  db: Db,
  eventId: string,
  rows: Row[],
): Promise<Set<Row>> {
  const digest = ({ code, details: { name = '', email = '' } }: Row) =>
    code ? digestOf(eventId, code) : personDigest(eventId, { name, email })
  return new Set((await findErased(db, eventId, rows, digest)).keys())
}

async function findErased<T>(db: Db, eventId: string, items: T[], digest: (item: T) => string): Promise<Map<T, GuestRow>> {
  const erasures = db.selectFrom('erasures').select('digest').where('erasures.eventId', '=', eventId)
  // Most events have none, and then an import need hash nothing.
  if (items.length === 0 || !(await erasures.limit(1).executeTakeFirst())) return new Map()
  const byDigest = Map.groupBy(items, digest)
  const rows = await erasures
    .innerJoin('guests', 'guests.id', 'erasures.guestId')
    .selectAll('guests')
    .where('digest', 'in', [...byDigest.keys()])
    .execute()
  return new Map(rows.flatMap(({ digest: found, ...guest }) => (byDigest.get(found) ?? []).map(item => [item, guest] as const)))
}
