// What the full demo's guests do. This plans only their scans: the server's own rules give the verdicts.
import { randomUUID } from 'node:crypto'
import type { Gate } from '#shared/admission/model'
import type { Scan } from '#shared/api/scans'
import { newBookingCode } from '#shared/codes/booking'
import type { DeviceRow } from '#server/platform/db/schema'
import type { Dice } from './dice'
import type { DemoGuest } from './people'
import type { DemoVenue } from './venue'

export const MINUTE = 60_000
const HOUR = 60 * MINUTE
const OPEN_HOURS = 9

export interface PlannedScan {
  device: DeviceRow
  scan: Scan
  at: number
  /** When it reaches the server. */
  sentAt: number
}

export interface DemoFair extends DemoVenue {
  /** When each day opens. */
  openings: number[]
  doors: DeviceRow[]
  /** Each stand's phones, the most visited stand first. */
  standPhones: DeviceRow[][]
}

export function planScans(dice: Dice, fair: DemoFair, guests: DemoGuest[]): PlannedScan[] {
  const planned: PlannedScan[] = []
  const doorsByGate = Map.groupBy(fair.doors, ({ gateId }) => gateId)
  const sessions = fair.sessions.map(({ id, name, areaId, requires, startsAt, endsAt }) => {
    const gate = fair.rooms.find(room => room.areaId === areaId) as Gate
    const appeal = dice.between(0.5, 1.2) * (gate === fair.rooms[0] ? 0.3 : 0.13)
    return { id, name, gate, appeal, isBooked: !!requires, start: Date.parse(startsAt), end: Date.parse(endsAt) }
  })
  const minutes = (from: number, to: number) => Math.round(dice.between(from, to) * MINUTE)

  function add(device: DeviceRow, code: string, at: number, fields: Partial<Scan> = {}, sentAt = at): string {
    const id = randomUUID()
    planned.push({ device, at, sentAt, scan: { id, code, scannedAt: new Date(at).toISOString(), ...fields } })
    return id
  }

  const doorAt = (gate: Gate) => dice.pick(doorsByGate.get(gate.id) ?? [])

  function pass({ code, admits }: DemoGuest, gate: Gate, at: number, fields?: Partial<Scan>): void {
    const door = doorAt(gate)
    for (let person = 0; person < admits; person++) add(door, code, at + person * 3000, fields)
  }

  function visit(guest: DemoGuest, opening: number, isFirst: boolean): void {
    const arrival =
      opening + Math.round((dice.chance(0.7) ? (dice.next() + dice.next()) ** 2 * 0.8 : dice.between(1.5, 7)) * HOUR)
    const leaving = Math.min(arrival + minutes(150, 480), opening + OPEN_HOURS * HOUR - minutes(0, 40))
    const entrance = dice.pick(fair.entrances, 1.7)
    pass(guest, entrance, arrival)
    if (guest.status !== 'valid') return
    if (isFirst && dice.chance(0.45)) pass(guest, fair.bags, arrival + minutes(2, 8))
    addMishap(guest, entrance, arrival)

    let freeAt = arrival + 10 * MINUTE
    for (const { id, name, gate, appeal, isBooked, start, end } of sessions) {
      if (start < freeAt || end > leaving) continue
      if (!dice.chance(isBooked ? (guest.extra.workshops === name ? 0.9 : 0.002) : appeal)) continue
      pass(guest, gate, start - minutes(-3, 10), { sessionId: id })
      freeAt = end
    }
    if (freeAt + 90 * MINUTE < leaving && dice.chance(guest.type.hasLounge ? 0.9 : 0.005)) {
      const at = Math.round(dice.between(freeAt, leaving - 80 * MINUTE))
      pass(guest, fair.lounge, at)
      if (guest.type.hasLounge) pass(guest, fair.lounge, at + minutes(30, 75), { direction: 'out' })
    }
    for (let count = dice.pick([0, 0, 1, 1, 2, 3]); count > 0; count--) {
      const phones = dice.pick(fair.standPhones, 1.6)
      add(dice.pick(phones), guest.code, Math.round(dice.between(arrival + 5 * MINUTE, leaving)))
    }
    // Some leave unscanned, and count as inside until the day turns.
    if (dice.chance(0.85)) pass(guest, entrance, leaving, { direction: 'out' })
  }

  function addMishap({ code }: DemoGuest, entrance: Gate, arrival: number): void {
    const at = arrival + minutes(12, 40)
    const other = doorAt(dice.pick(fair.entrances.filter(gate => gate !== entrance)))
    // A copy of the ticket, at a door that can ask the server and at one that is offline.
    if (dice.chance(0.012)) add(other, code, at)
    else if (dice.chance(0.003)) add(other, code, at, { shown: 'admitted' }, at + minutes(6, 20))
    else if (dice.chance(0.008)) add(other, newBookingCode(), at)
    else if (dice.chance(0.002)) add(other, code, at + 5000, { undoes: add(other, code, at, { direction: 'out' }) })
  }

  for (const guest of guests) {
    if (dice.chance(guest.status === 'valid' ? 0.07 : 0.75)) continue
    let isFirst = true
    for (const [day, opening] of fair.openings.entries()) {
      if ((guest.type.day ?? day) === day) {
        if (!dice.chance(guest.type.comes)) continue
        visit(guest, opening, isFirst)
        isFirst = false
      } else if (dice.chance(0.012)) {
        const override = dice.chance(0.2) ? ({ shown: 'admitted', override: 'Paid for today at the desk' } as const) : {}
        pass(guest, dice.pick(fair.entrances), opening + minutes(10, 240), override)
      }
    }
  }
  return planned
}
