import type { Direction, Gate } from '#shared/admission/model'
import { judge, type CheckIn, type Verdict } from '#shared/device/check-in'
import { newId } from './ids'
import { serverNow, type Phone } from './meta'
import { acknowledge, commit, itemsOfGuest, newItem } from './outbox'
import type { Identity } from './records'
import { link } from './request'
import type { HeldBadge } from './roster'

export type { Verdict } from '#shared/device/check-in'

export interface Door {
  phone: Phone
  identity: Identity
  gate: Gate | undefined
  direction: Direction
}

export async function checkIn(door: Door, code: string, badge: HeldBadge | undefined): Promise<CheckIn> {
  const { phone, identity, gate } = door
  const earlier = badge ? await itemsOfGuest(badge.guest.id) : []
  return judge(
    { identity, link, commit, acknowledge },
    { scan: newScan(door, code), badge, earlier, gate, timezone: phone.fair?.timezone },
  )
}

/** Lets a refused guest in. The organiser sees it among the conflicts, with this reason. */
export async function admitAnyway(door: Door, { scan: { code }, guest }: Verdict, override: string): Promise<Verdict> {
  const scan = { ...newScan(door, code), direction: 'in', shown: 'admitted', override } as const
  await commit(newItem(door.identity, { kind: 'scan', body: scan }, guest?.id))
  return { outcome: 'admitted', guest, scan }
}

/** Takes back an entry or an exit. */
export function undo(door: Door, { scan, guest }: Pick<Verdict, 'scan' | 'guest'>): Promise<void> {
  return commit(newItem(door.identity, { kind: 'scan', body: { ...newScan(door, scan.code), undoes: scan.id } }, guest?.id))
}

function newScan({ phone, identity, gate, direction }: Door, code: string) {
  const scannedAt = new Date(serverNow(phone)).toISOString()
  return { id: newId(), code, scannedAt, eventId: identity.eventId, gateId: gate?.id, direction }
}
