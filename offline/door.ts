import { isOutcome, type Direction, type Gate, type Outcome, type Passage, type RosterGuest } from '#shared/admission/model'
import type { Scan } from '#shared/api/scans'
import { judge, type CheckIn, type Verdict } from '#shared/sync/check-in'
import { isUndone, mergedHistory, scansIn } from '#shared/sync/history'
import { newItem } from '#shared/sync/items'
import { serverNow } from '#shared/sync/store'
import { newId, type Identity, type Phone } from './database'
import { commit, itemsOfGuest, latestItems } from './outbox'
import { findGuest, type HeldBadge } from './roster'
import { device } from './sync'

export interface Door {
  phone: Phone
  identity: Identity
  gate: Gate | undefined
  direction: Direction
}

export async function checkIn(door: Door, code: string, badge: HeldBadge | undefined): Promise<CheckIn> {
  const { phone, identity, gate } = door
  const earlier = badge ? await itemsOfGuest(badge.guest.id) : []
  return judge(device, { identity, scan: newScan(door, code), badge, earlier, gate, timezone: phone.fair?.timezone })
}

/** Lets a refused guest in. The organiser sees it among the conflicts, with this reason. */
export async function admitAnyway(door: Door, { scan: { code }, guest }: Verdict, override: string): Promise<Verdict> {
  const scan = { ...newScan(door, code), direction: 'in', shown: 'admitted', override } as const
  await commit([newItem(door.identity, { kind: 'scan', body: scan }, guest?.id)])
  return { outcome: 'admitted', guest, scan }
}

/** Takes back an entry or an exit. */
export function undo(door: Door, { scan, guest }: Pick<Verdict, 'scan' | 'guest'>): Promise<void> {
  return commit([newItem(door.identity, { kind: 'scan', body: { ...newScan(door, scan.code), undoes: scan.id } }, guest?.id)])
}

function newScan({ phone, identity, gate, direction }: Door, code: string) {
  const scannedAt = new Date(serverNow(phone)).toISOString()
  return { id: newId(), code, scannedAt, eventId: identity.eventId, gateId: gate?.id, direction }
}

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
