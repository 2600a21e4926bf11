import type { Consent, Facts, Lead, LeadEntry } from './model'
import { NOBODY, type Details } from './sharing'

export type Qualities = Pick<Lead, 'rating' | 'followUp' | 'tags' | 'answers'>

export const NO_QUALITIES: Qualities = { rating: 0, followUp: '', tags: [], answers: [] }

/** A lead is all the entries about one person, in the order of writing. The newest lead comes first. */
export function foldLeads(entries: readonly LeadEntry[]): Lead[] {
  // Without Map.groupBy, which iPhones before iOS 17.4 lack.
  const byPerson = new Map<string, [LeadEntry, ...LeadEntry[]]>()
  for (const entry of entries.toSorted((a, b) => a.writtenAt - b.writtenAt)) {
    if (!byPerson.get(entry.person)?.push(entry)) byPerson.set(entry.person, [entry])
  }
  return [...byPerson.values()].map(toLead).reverse()
}

export function withFacts(old: Qualities, { rating, followUp, addTags = [], dropTags = [], answers = [] }: Facts): Qualities {
  const latest = new Map([...old.answers, ...answers].map(answer => [answer.question, answer]))
  return {
    rating: rating ?? old.rating,
    followUp: followUp ?? old.followUp,
    tags: [...new Set([...old.tags, ...addTags])].filter(tag => !dropTags.includes(tag)),
    answers: [...latest.values()].filter(({ answer }) => answer),
  }
}

function toLead(entries: [LeadEntry, ...LeadEntry[]]): Lead {
  const first = entries.find(({ source }) => source !== 'note') ?? entries[0]
  const { by: _, ...shared } = first.shared ?? { ...NOBODY, by: undefined }
  const hasDetails = entries.some(entry => entry.shared ?? entry.contact)
  return {
    id: first.id,
    person: first.person,
    outcome: hasDetails ? 'lead_captured' : entries.some(({ isWithheld }) => isWithheld) ? 'not_shared' : 'unknown_code',
    ...(!hasDetails && entries.some(({ isHeldBack }) => isHeldBack) && { isHeldBack: true }),
    ...entries.reduce(withContact, shared),
    source: first.source,
    capturedAt: iso(first.writtenAt),
    capturedBy: first.author,
    consents: consentsIn(entries),
    notes: entries
      .filter(({ text }) => text)
      .map(({ id, author, text, writtenAt }) => ({ id, author, text, writtenAt: iso(writtenAt) })),
    ...entries.map(({ facts }) => facts).reduce(withFacts, NO_QUALITIES),
    pictureIds: entries.flatMap(({ pictureId }) => pictureId ?? []),
    entryIds: entries.map(({ id }) => id),
  }
}

/** A field left empty in a form blanks nothing that the stand already knows; the stand's own correction may. */
function withContact(details: Details, { contact, source }: LeadEntry): Details {
  const given = Object.entries(contact ?? {}).filter(([, value]) => value || source !== 'form')
  return { ...details, ...Object.fromEntries(given) }
}

/** The first time of each way in which the person gave details that the stand still holds. */
function consentsIn(entries: LeadEntry[]): Consent[] {
  const giving = entries.filter(({ source, shared, contact }) => (source === 'badge' ? shared : source !== 'note' && contact))
  return giving
    .filter(entry => giving.find(({ source }) => source === entry.source) === entry)
    .map(({ source, shared, writtenAt }) => ({
      how: source,
      by: source === 'badge' ? shared?.by : undefined,
      at: iso(writtenAt),
    }))
}

const iso = (at: number) => new Date(at).toISOString()
