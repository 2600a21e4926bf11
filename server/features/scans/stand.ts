import type { Scan } from '#shared/api/scans'
import { problem } from '#shared/problem'
import { loadSharing } from '#server/features/consent/sharing'
import { holderOf } from '#server/features/guests/badges'
import { disclose } from '#server/features/leads/disclosures'
import { addLeadEntries, subjectOfCode, type NewLeadEntry } from '#server/features/leads/entries'
import { findStand } from '#server/features/stands/stands'
import type { DeviceRow } from '#server/platform/db/schema'
import type { Log, LogResult } from './log'

/** An exhibitor's scan is logged like a door's, and starts or joins a lead. */
export async function recordStandScans(log: Log, device: DeviceRow, scans: Scan[]): Promise<LogResult[]> {
  const { trx, event } = log.write
  const stand = device.exhibitorId && (await findStand(trx, device.exhibitorId))
  if (!stand) return scans.map(() => ({ problem: problem('forbidden.no_stand') }))
  const exhibitorId = stand.id
  const guestIds = scans.flatMap(({ code }) => log.badgeFor(code)?.guestId ?? [])
  const sharing = await loadSharing(trx, event, exhibitorId, guestIds)
  const codes = scans.filter(scan => !log.repeatOf(device, scan)).map(({ code }) => code)
  const heldBack = await disclose(log.write, stand, codes, log.badgeFor)

  const entries: NewLeadEntry[] = []
  const results = scans.map(scan => {
    const repeat = log.repeatOf(device, scan)
    if (repeat) return repeat
    const badge = log.badgeFor(scan.code)
    const guest = holderOf(badge)
    const isHeldBack = heldBack.has(scan.code)
    const outcome = isHeldBack || (guest && !sharing.detailsOf(guest)) ? 'not_shared' : guest ? 'lead_captured' : 'unknown_code'
    const row = log.append(device, scan, { outcome, exhibitorId, guestId: guest?.id ?? null })
    const subject = subjectOfCode(stand.salt, scan.code, badge, isHeldBack)
    entries.push({ ...subject, id: row.id, exhibitorId, deviceId: row.deviceId, source: 'badge', writtenAt: row.scannedAt })
    return { row }
  })
  await addLeadEntries(log.write, entries)
  return results
}
