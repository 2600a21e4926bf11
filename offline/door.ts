import { isOutcome, type Direction, type Gate, type Outcome, type Passage, type RosterGuest } from '#shared/admission/model'
import type { Scan } from '#shared/api/scans'
import { commitByHand, judge, type CheckIn, type DoorScan, type Verdict } from '#shared/sync/check-in'
import { isUndone, mergedHistory, scansIn } from '#shared/sync/history'
import { serverNow } from '#shared/sync/store'
import { newId, type Identity, type Phone } from './database'
import { itemsOfGuest, latestItems } from './outbox'
import { findGuest, type HeldBadge } from './roster'
import { device } from './sync'

export interface Door {
  phone: Phone
  identity: Identity
  gate: Gate | undefined
  direction: Direction
  /** The holder's choice among the room's sessions. */
  sessionId?: string
}

export async function checkIn(door: Door, code: string, badge: HeldBadge | undefined): Promise<CheckIn> {
  return judge(device, await doorScan(door, code, badge))
}

/** Lets a refused guest in. The organiser sees it among the conflicts, with this reason. */
export async function admitAnyway(door: Door, refusal: Verdict, override: string): Promise<Verdict> {
  const { code, sessionId } = refusal.scan
  const admission = await doorScan(door, code, await badgeOf(refusal), {
    direction: 'in',
    shown: 'admitted',
    override,
    sessionId,
  })
  await commitByHand(device.store, admission)
  return { outcome: 'admitted', guest: refusal.guest, scan: admission.scan }
}

/** Takes back one entry or exit. */
export async function undo(door: Door, verdict: Pick<Verdict, 'scan' | 'guest'>): Promise<void> {
  await commitByHand(device.store, await doorScan(door, verdict.scan.code, await badgeOf(verdict), { undoes: verdict.scan.id }))
}

/** The server may have named a guest whom the roster does not have yet. */
async function badgeOf({ guest }: Pick<Verdict, 'guest'>): Promise<DoorScan['badge']> {
  return guest && { revoked: false, guest: (await findGuest(guest.id)) ?? { ...guest, codes: [], passages: [], undone: [] } }
}

async function doorScan(door: Door, code: string, badge: DoorScan['badge'], more?: Partial<DoorScan['scan']>): Promise<DoorScan> {
  const { phone, identity, gate, direction, sessionId } = door
  const earlier = badge ? await itemsOfGuest(badge.guest.id) : []
  const scannedAt = new Date(serverNow(phone)).toISOString()
  const scan = { id: newId(), code, scannedAt, eventId: identity.eventId, gateId: gate?.id, direction, sessionId, ...more }
  return { identity, scan, badge, earlier, gate, venue: phone.fair }
}

export interface RecentScan extends Pick<Verdict, 'cause' | 'group'> {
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
  const rows = scans.map(async ({ id, body, answer, cause, group, guestId, state }): Promise<RecentScan[]> => {
    const outcome = body.shown ?? answer
    if (!isOutcome(outcome)) return []
    const guest = guestId ? await findGuest(guestId) : undefined
    return [{ id, scan: body, outcome, cause, group, guest, isUndone: isUndone(id, guest, scans), isUnsent: state !== 'sent' }]
  })
  return (await Promise.all(rows)).flat()
}
