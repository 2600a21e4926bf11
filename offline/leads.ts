import { foldLeads } from '#shared/leads/fold'
import { personOfMark, type Lead, type LeadEntry } from '#shared/leads/model'
import type { Item } from '#shared/sync/items'
import { read, type Identity } from './database'
import { markOf, openSeal } from './seals'

export interface HeldLead extends Lead {
  marks: string[]
  /** How a note names this lead. A scan that is still unsent may arrive after the note, so its id would not do. */
  subject: { leadId: string } | { code: string }
  /** Some of it is on this phone alone. */
  isUnsent: boolean
}

type Written = Item & { kind: 'scan' | 'note' }
type Subject = Pick<LeadEntry, 'person' | 'mark' | 'shared' | 'isWithheld'>

/** The stand's leads as last synced, with what this phone has written since. */
export async function loadLeads(identity: Identity, salt: string): Promise<HeldLead[]> {
  const [synced, items] = await read(['entries', 'outbox'], tx =>
    Promise.all([tx.objectStore('entries').getAll(), tx.objectStore('outbox').getAll()]),
  )
  const own = items.filter(({ deviceId }) => deviceId === identity.id)
  const entries = new Map(synced.map(entry => [entry.id, entry]))
  const deleted: string[] = []
  for (const item of own) {
    if (item.kind === 'note' && item.body.deletes) deleted.push(...item.body.deletes)
    else if ((item.kind === 'scan' || item.kind === 'note') && !entries.has(item.id))
      entries.set(item.id, entryOf(item, identity.name, await subjectOf(item, entries, salt)))
  }
  for (const id of deleted) entries.delete(id)

  const unsent = new Set(own.filter(({ state }) => state !== 'sent').map(({ id }) => id))
  const unsentCodes = new Map(
    own.flatMap(item => (item.kind === 'scan' && unsent.has(item.id) ? [[item.id, item.body.code]] : [])),
  )
  const subjectFor = (leadId: string, code = unsentCodes.get(leadId)) => (code ? { code } : { leadId })
  return foldLeads([...entries.values()]).map(lead => ({
    ...lead,
    subject: subjectFor(lead.id),
    marks: lead.entryIds.flatMap(id => entries.get(id)?.mark ?? []),
    isUnsent: [...lead.entryIds, ...lead.pictureIds].some(id => unsent.has(id)),
  }))
}

async function subjectOf({ id, body }: Written, entries: Map<string, LeadEntry>, salt: string): Promise<Subject> {
  const alone = { person: id, mark: null, shared: null, isWithheld: false }
  if (!body.code) return ('leadId' in body && entries.get(body.leadId ?? '')) || alone
  const mark = await markOf(salt, body.code)
  const opened = await openSeal(salt, body.code)
  if (!opened) return [...entries.values()].find(entry => entry.mark === mark) ?? { ...alone, mark, person: personOfMark(mark) }
  const { person, outcome: _, ...shared } = opened
  return { ...alone, person, mark, shared }
}

function entryOf(item: Written, author: string, { person, mark, shared, isWithheld }: Subject): LeadEntry {
  const entry = { id: item.id, author, person, mark, shared, isWithheld }
  if (item.kind === 'scan')
    return {
      ...entry,
      source: 'badge',
      writtenAt: Date.parse(item.body.scannedAt),
      text: '',
      contact: null,
      facts: {},
      pictureId: null,
    }
  const { code, leadId, from = 'hand', writtenAt, text, contact = null, facts = {}, pictureId = null } = item.body
  return {
    ...entry,
    source: code ? 'badge' : leadId ? 'note' : from,
    writtenAt: Date.parse(writtenAt),
    text,
    contact,
    facts,
    pictureId,
  }
}
