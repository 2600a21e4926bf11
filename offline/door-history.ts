import { isOutcome, type Outcome, type Passage, type RosterGuest } from '#shared/admission/model'
import type { Scan } from '#shared/api/scans'
import { isUndone, mergedHistory, scansIn } from '#shared/device/history'
import { itemsOfGuest, latestItems } from './outbox'
import { findGuest } from './roster'

export interface RecentScan {
  id: string
  scan: Scan
  outcome: Outcome
  guest: RosterGuest | undefined
  isUndone: boolean
  isUnsent: boolean
}

export async function historyOf(guest: RosterGuest): Promise<Passage[]> {
  return mergedHistory(guest, await itemsOfGuest(guest.id))
}

/** This device's last verdicts for this event, the newest first. */
export async function recentScans(deviceId: string, eventId: string, limit: number): Promise<RecentScan[]> {
  const scans = scansIn(await latestItems(limit)).filter(item => item.deviceId === deviceId && item.body.eventId === eventId)
  const rows = scans.map(async ({ id, body, answer, guestId, state }): Promise<RecentScan[]> => {
    const outcome = body.shown ?? answer
    if (!isOutcome(outcome)) return []
    const guest = guestId ? await findGuest(guestId) : undefined
    return [{ id, scan: body, outcome, guest, isUndone: isUndone(id, guest, scans), isUnsent: state !== 'sent' }]
  })
  return (await Promise.all(rows)).flat()
}
