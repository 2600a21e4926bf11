import { distance } from 'fastest-levenshtein'
import type { StandDetails } from '#shared/api/stands'
import { companyKey, companyWords, nameKey, placeKey } from '#server/features/stands/names'
import type { ExhibitorRow } from '#server/platform/db/schema'
import { addTo, forEachInSlices, inSlices } from '../slices'

// Rows that share a key with more stands than this, such as an agency's email, are not told apart by that key.
const MAX_CANDIDATES = 500
const ROWS_PER_SLICE = 50

export interface ListedStand extends StandDetails {
  row: number
}

/** What a row or a stand is recognised by. A renamed stand has two names. */
interface Keys {
  names: string[]
  companies: string[]
  words: string[][]
  place: string
  hasNumber: boolean
  email: string
}

interface Rule {
  /** Row and stand must share one of these. An empty one counts for nothing. */
  by: (keys: Keys) => string[]
  fits?: (row: Keys, stand: Keys) => boolean
  /** The names differ, so only a single candidate is taken, and the row gets a note. */
  isGuess?: true
  /** Only for a list that names most of the event's stands, where a name that is gone has more likely changed. */
  needsWholeList?: true
}

const differ = (one: string, other: string) => !!one && !!other && one !== other
const atPlace = (keys: Keys, values: string[]) => values.map(value => `${value} ${keys.place}`)
const withEmail = (keys: Keys, values: string[]) => (keys.email ? values.map(value => `${value} ${keys.email}`) : [])
const anyWords = (row: Keys, stand: Keys, test: (one: string[], other: string[]) => boolean) =>
  row.words.some(one => stand.words.some(other => test(one, other)))
const haveAlikeNames = (row: Keys, stand: Keys) => anyWords(row, stand, areAlike)

/** The surest first. Each sees only what the rules before it have left, so a company's two stands keep their places. */
const RULES: Rule[] = [
  { by: keys => atPlace(keys, keys.names) },
  { by: keys => (keys.place ? atPlace(keys, keys.companies) : []) },
  { by: keys => withEmail(keys, keys.names) },
  { by: keys => keys.names },
  // "Müller GmbH" and "Müller AG" are two companies if all else differs too.
  { by: keys => keys.companies, fits: (row, stand) => !(differ(row.email, stand.email) && differ(row.place, stand.place)) },
  { by: keys => (keys.hasNumber ? [keys.place] : []), fits: haveAlikeNames, isGuess: true },
  { by: keys => [keys.email], fits: haveAlikeNames, isGuess: true },
  // A place alone never decides: it may have gone to another company, which must not get these leads.
  { by: keys => (keys.hasNumber ? withEmail(keys, [keys.place]) : []), isGuess: true },
  {
    by: () => ['any'],
    fits: (row, stand) => !differ(row.email, stand.email) && !differ(row.place, stand.place) && anyWords(row, stand, isTypo),
    isGuess: true,
    needsWholeList: true,
  },
]

export interface Match {
  stand: ExhibitorRow
  isGuess: boolean
}

/** Finds the stored stand for each row. No stand is given to two rows. */
export async function matchStands(rows: ListedStand[], stands: ExhibitorRow[]): Promise<Map<ListedStand, Match>> {
  const openRows = new Map<ListedStand, Keys>()
  const freeStands = new Map<ExhibitorRow, Keys>()
  await forEachInSlices(rows, row => openRows.set(row, keysOf(row, [row.name])))
  await forEachInSlices(stands, stand => freeStands.set(stand, keysOf(stand, [stand.listedName, stand.name])))

  const matches = new Map<ListedStand, Match>()
  for (const { by, fits, isGuess = false, needsWholeList } of RULES) {
    if (freeStands.size === 0 || (needsWholeList && rows.length * 2 < stands.length)) continue
    const byKey = new Map<string, [ExhibitorRow, Keys][]>()
    for (const entry of freeStands) for (const key of new Set(by(entry[1]))) if (key) addTo(byKey, key, entry)
    for await (const slice of inSlices([...openRows], ROWS_PER_SLICE)) {
      for (const [row, keys] of slice) {
        const sharing = byKey.get(by(keys)[0] ?? '') ?? []
        if (fits && sharing.length > MAX_CANDIDATES) continue
        const found = sharing
          .filter(([stand, own]) => freeStands.has(stand) && (!fits || fits(keys, own)))
          .map(([stand]) => stand)
        const stand = found.find(({ hall }) => hall === row.hall) ?? found[0]
        if (!stand || (isGuess && found.length > 1)) continue
        matches.set(row, { stand, isGuess })
        openRows.delete(row)
        freeStands.delete(stand)
      }
    }
  }
  return matches
}

function keysOf(details: StandDetails, allNames: string[]): Keys {
  const names = [...new Set(allNames.filter(Boolean))]
  return {
    names: names.map(nameKey),
    companies: names.map(companyKey),
    words: names.map(companyWords),
    place: placeKey(details),
    hasNumber: details.number !== '',
    email: details.email.toLowerCase(),
  }
}

/** One name is the other with words added or in another order, or with a slip of up to two letters. */
function areAlike(one: string[], other: string[]): boolean {
  if (one.every(word => other.includes(word)) || other.every(word => one.includes(word))) return true
  return isRespelt(one, other, 4, 2)
}

/** Strict, since nothing else speaks for the match: "Bayer" is not "Baier". */
function isTypo(one: string[], other: string[]): boolean {
  return isRespelt(one, other, 7, 1)
}

/** Whether the names differ in one word alone, of `minLength` letters and no digit, by up to `letters` or by two that are swapped. */
function isRespelt(one: string[], other: string[], minLength: number, letters: number): boolean {
  const differing = one.length === other.length ? [...one.keys()].filter(at => one[at] !== other[at]) : []
  const [at = 0] = differing
  const [a = '', b = ''] = [one[at], other[at]]
  if (differing.length !== 1 || Math.max(a.length, b.length) < minLength || /\d/.test(a + b)) return false
  const sorted = (word: string) => [...word].sort().join('')
  const changed = distance(a, b)
  return changed <= letters || (changed === 2 && sorted(a) === sorted(b))
}
