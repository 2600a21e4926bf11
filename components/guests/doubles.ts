import type { Guest } from '#shared/api/guests'
import { searchWords } from '#shared/search'
import { usePhoneStore } from '~/stores/phone'

const CANDIDATES = 100
const SHOWN = 3

/** The same words in any order, case or spelling: "Müller, Jörg" is "Joerg Mueller". */
function isSameName(one: string, other: string): boolean {
  const isWithin = (name: string, words: string[]) =>
    name.split(/[\s,]+/).every(part => !part || searchWords(part).some(word => words.includes(word)))
  return isWithin(one, searchWords(other)) && isWithin(other, searchWords(one))
}

/** The guests on the list who have this name or this email. */
export async function findDoubles(event: string, person: { name?: string; email?: string }): Promise<Guest[]> {
  const [name, email] = [person.name?.trim() ?? '', person.email?.trim().toLowerCase() ?? '']
  const search = async (q: string) =>
    q
      ? (await usePhoneStore().api('GET /events/:event/guests', { params: { event }, query: { q, limit: CANDIDATES } })).items
      : []
  const [byEmail, byName] = await Promise.all([search(email), search(name)])
  const doubles = [
    ...byEmail.filter(guest => guest.email.toLowerCase() === email),
    ...byName.filter(guest => guest.name && isSameName(guest.name, name)),
  ]
  return [...new Map(doubles.map(guest => [guest.id, guest])).values()].slice(0, SHOWN)
}
