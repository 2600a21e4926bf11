import { foldLeads } from '#shared/leads/fold'
import { personOfGuest, personOfMark, type Lead, type LeadEntry, type Person } from '#shared/leads/model'
import { NOBODY } from '#shared/leads/sharing'
import { loadSharing } from '#server/features/consent/sharing'
import { holderOf, loadBadges } from '#server/features/guests/badges'
import { markOf } from '#server/features/sealing/seal'
import { loadStandAndEvent } from '#server/features/stands/stands'
import type { Db, DeviceRow, EventRow } from '#server/platform/db/schema'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { isLookUpHeldBack } from './disclosures'
import { standOf } from './entries'
import { selectEntries, visibleEntries } from './visible'

const ENTRIES_PER_SLICE = 500

/** Newest first. */
export async function listLeads(db: Db, event: EventRow, exhibitorId: string): Promise<Lead[]> {
  const rows = await selectEntries(db, exhibitorId).where('deleted', '=', 0).orderBy('seq').execute()
  const entries: LeadEntry[] = []
  for (let start = 0; start < rows.length; start += ENTRIES_PER_SLICE) {
    entries.push(...(await visibleEntries(db, event, exhibitorId, rows.slice(start, start + ENTRIES_PER_SLICE))))
    await yieldToScans()
  }
  return foldLeads(entries)
}

export async function lookUpBadge(db: Db, device: DeviceRow, code: string): Promise<Person> {
  const { stand, event } = await loadStandAndEvent(db, standOf(device).exhibitorId)
  const badgeFor = await loadBadges(db, event.id, [code])
  const nameless = { ...NOBODY, person: personOfMark(markOf(stand.salt, code)) }
  if (await isLookUpHeldBack(db, event, stand, code, badgeFor)) return { ...nameless, outcome: 'not_shared', isHeldBack: true }
  const guest = holderOf(badgeFor(code))
  if (!guest) return { ...nameless, outcome: 'unknown_code' }
  const details = (await loadSharing(db, event, stand.id, [guest.id])).detailsOf(guest)
  return { ...(details ?? NOBODY), outcome: details ? 'lead_captured' : 'not_shared', person: personOfGuest(guest.seq) }
}
