import type { Lead, LeadNote, Person } from '#shared/api/leads'
import type { Contact } from '#shared/codes/contact'
import type { Db, DeviceRow } from '../db/schema'
import { loadBadges } from '../guests/badges'
import { leadOutcomeOf, personOf, standOf } from './entries'

const NOBODY: Contact = { name: '', email: '', company: '', phone: '' }

function selectEntries(db: Db, exhibitorId: string) {
  return db
    .selectFrom('leadEntries')
    .leftJoin('guests', 'guests.id', 'leadEntries.guestId')
    .leftJoin('devices', 'devices.id', 'leadEntries.deviceId')
    .selectAll('leadEntries')
    .select(['guests.name', 'guests.email', 'guests.company', 'guests.shares', 'devices.name as author'])
    .where('leadEntries.exhibitorId', '=', exhibitorId)
    .orderBy('leadEntries.seq')
}

type Entry = Awaited<ReturnType<ReturnType<typeof selectEntries>['execute']>>[number]

/** Newest first. Sharing is checked here, on reading, so a guest's change of mind takes effect at once. */
export async function listLeads(db: Db, exhibitorId: string): Promise<Lead[]> {
  const byPerson = Map.groupBy(await selectEntries(db, exhibitorId).execute(), ({ guestId, code, rootId }) =>
    JSON.stringify([guestId, code, rootId]),
  )
  return [...byPerson.values()]
    .map(entries => toLead(entries as [Entry, ...Entry[]]))
    .sort((a, b) => b.capturedAt.localeCompare(a.capturedAt))
}

function toLead(entries: [Entry, ...Entry[]]): Lead {
  const [{ id, source, name, email, company, shares, guestId }] = entries
  // A field left empty in a form blanks nothing that the stand already knows.
  const given = entries
    .flatMap(({ contact }) => (contact ? Object.entries(JSON.parse(contact) as Contact) : []))
    .filter(([, value]) => value)
  const shared = shares ? { name: name ?? '', email: email ?? '', company: company ?? '' } : undefined
  const withoutDetails = guestId ? 'not_shared' : 'unknown_code'
  return {
    id,
    source,
    ...NOBODY,
    ...shared,
    ...Object.fromEntries(given),
    outcome: given.length > 0 || shared ? 'lead_captured' : withoutDetails,
    notes: notesIn(entries),
    capturedAt: new Date(Math.min(...entries.map(({ writtenAt }) => writtenAt))).toISOString(),
  }
}

function notesIn(entries: Entry[]): LeadNote[] {
  return entries
    .filter(({ text }) => text)
    .sort((a, b) => a.writtenAt - b.writtenAt)
    .map(({ id, author, text, writtenAt }) => ({
      id,
      author: author ?? 'Contact form',
      text,
      writtenAt: new Date(writtenAt).toISOString(),
    }))
}

export async function lookUpBadge(db: Db, device: DeviceRow, code: string): Promise<Person> {
  const { eventId, exhibitorId } = standOf(device)
  const badge = (await loadBadges(db, eventId, [code]))(code)
  const { guestId } = personOf(code, badge)
  const entries = await selectEntries(db, exhibitorId)
    .where(eb => (guestId ? eb('leadEntries.guestId', '=', guestId) : eb('leadEntries.code', '=', code)))
    .execute()
  const outcome = leadOutcomeOf(badge)
  const { name, email, company } = badge && outcome === 'lead_captured' ? badge.guest : NOBODY
  return { outcome, name, email, company, phone: '', notes: notesIn(entries) }
}
