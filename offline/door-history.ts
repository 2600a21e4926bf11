import { directionOf } from '#shared/admission/history'
import { isOutcome, type Outcome, type Passage, type RosterGuest } from '#shared/admission/model'
import type { Scan } from '#shared/api/scans'
import { itemsOfGuest, latestItems } from './outbox'
import type { Item } from './records'
import { findGuest } from './roster'

type ScanItem = Item & { kind: 'scan' }

export interface RecentScan {
  id: string
  scan: Scan
  outcome: Outcome
  guest: RosterGuest | undefined
  isUndone: boolean
  isUnsent: boolean
}

/** The roster's passages and this phone's own, less those that either knows to be undone. */
export function mergedHistory(guest: RosterGuest, items: Item[]): Passage[] {
  const scans = scansIn(items)
  const own = scans.flatMap(({ id, body, answer }): Passage[] => {
    const direction = directionOf(body.shown ?? answer)
    if (!direction || guest.passages.some(passage => passage.id === id)) return []
    return [{ id, direction, at: Date.parse(body.scannedAt), gateId: body.gateId ?? '' }]
  })
  return [...guest.passages, ...own].filter(({ id }) => !isUndone(id, guest, scans))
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

function scansIn(items: Item[]): ScanItem[] {
  return items.filter(item => item.kind === 'scan')
}

function isUndone(id: string, guest: RosterGuest | undefined, scans: ScanItem[]): boolean {
  return guest?.undone.includes(id) || scans.some(({ body }) => body.undoes === id)
}
