import type { Scan } from '#shared/api/scans'
import { addLeadEntries, leadOutcomeOf, NO_STAND, personOf, type NewLeadEntry } from '../leads/entries'
import type { Answer, Log } from './log'

/** An exhibitor's scan is logged like a door's, and starts or joins a lead. */
export async function answerStand(log: Log, scans: Scan[]): Promise<Answer[]> {
  const { exhibitorId, id: deviceId } = log.device
  if (!exhibitorId) return scans.map(() => ({ reason: NO_STAND }))

  const entries: NewLeadEntry[] = []
  const answers = scans.map(scan => {
    const repeat = log.repeatOf(scan)
    if (repeat) return repeat
    const badge = log.badgeFor(scan.code)
    const person = personOf(scan.code, badge)
    const row = log.append(scan, { outcome: leadOutcomeOf(badge), exhibitorId, guestId: person.guestId })
    entries.push({ ...person, id: row.id, exhibitorId, deviceId, source: 'badge', writtenAt: row.scannedAt })
    return { row }
  })
  await addLeadEntries(log.write, entries)
  return answers
}
