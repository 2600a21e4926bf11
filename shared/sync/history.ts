import { directionOf } from '../admission/history'
import type { Passage, RosterGuest } from '../admission/model'
import type { Item } from './items'

type ScanItem = Item & { kind: 'scan' }

/** The roster's passages and this device's own, less those that either knows to be undone. */
export function mergedHistory(guest: RosterGuest, items: Item[]): Passage[] {
  const scans = scansIn(items)
  const own = scans.flatMap(({ id, body, answer, areaId }): Passage[] => {
    const direction = directionOf(body.shown ?? answer)
    if (!direction || guest.passages.some(passage => passage.id === id)) return []
    return [{ id, direction, at: Date.parse(body.scannedAt), gateId: body.gateId ?? '', areaId, admits: guest.admits }]
  })
  return [...guest.passages, ...own].filter(({ id }) => !isUndone(id, guest, scans))
}

export function scansIn(items: Item[]): ScanItem[] {
  return items.filter(item => item.kind === 'scan')
}

export function isUndone(id: string, guest: RosterGuest | undefined, scans: ScanItem[]): boolean {
  return guest?.undone.includes(id) || scans.some(({ body }) => body.undoes === id)
}
