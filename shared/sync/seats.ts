// What a door knows of the seats that are taken: the server's last count, and its own scans since.
import { stayAround, type Calendar } from '../admission/calendar'
import { GROUNDS, type Passage } from '../admission/model'
import { inScanOrder, presenceAt } from '../admission/presence'
import type { SyncReply } from '../api/sync'
import type { SeatCounts, SyncStore, SyncTransaction } from './store'

/** `counts` as they hold at `at`: a new day starts with empty rooms. */
function current(counts: SeatCounts | undefined, at: number, calendar: Calendar): SeatCounts {
  const day = stayAround(at, calendar).date
  return counts?.day === day ? counts : { day, taken: {}, own: {}, answers: counts?.answers ?? 0 }
}

const ownIn = ({ own }: SeatCounts, areaId: string) =>
  Object.values(own).reduce((sum, changes) => sum + (changes[areaId] ?? 0), 0)

export function seatsTaken(counts: SeatCounts | undefined, areaId: string, at: number, calendar: Calendar): number {
  const today = current(counts, at, calendar)
  return Math.max((today.taken[areaId] ?? 0) + ownIn(today, areaId), 0)
}

/** By area, how many more of a ticket's people are inside with the history `after` than with `before`. */
export function changesBetween(before: Passage[], after: Passage[], at: number, calendar: Calendar): Record<string, number> {
  const [was, is] = [presenceAt(inScanOrder(before), at, calendar), presenceAt(inScanOrder(after), at, calendar)]
  const areaIds = [...new Set([...was.keys(), ...is.keys()])].filter(areaId => areaId !== GROUNDS)
  const changes = areaIds.map(areaId => [areaId, (is.get(areaId)?.length ?? 0) - (was.get(areaId)?.length ?? 0)] as const)
  return Object.fromEntries(changes.filter(([, change]) => change !== 0))
}

export function withOwnScan(
  counts: SeatCounts | undefined,
  id: string,
  changes: Record<string, number>,
  at: number,
  calendar: Calendar,
): SeatCounts {
  const today = current(counts, at, calendar)
  return { ...today, own: { ...today.own, [id]: changes } }
}

/** The server has just said how many are in this area. */
export function withAnswer(
  counts: SeatCounts | undefined,
  areaId: string,
  taken: number,
  at: number,
  calendar: Calendar,
): SeatCounts {
  const today = current(counts, at, calendar)
  return { ...today, taken: { ...today.taken, [areaId]: taken - ownIn(today, areaId) }, answers: today.answers + 1 }
}

/**
 * Call it before asking for a sync. Given the reply, the result gives the step that stores its counts, if they are news.
 * The counts hold every own scan that was acknowledged by now, and those that the reply's roster shows.
 */
export async function expectSeats(store: SyncStore) {
  const before = await store.loadSeats()
  const counted = new Set(Object.keys(before?.own ?? {}))
  if (counted.size > 0) for await (const slice of store.unsentSlices(1000)) for (const { id } of slice) counted.delete(id)

  return ({ seats, roster }: SyncReply) => {
    const isNews = counted.size > 0 || JSON.stringify([before?.day, before?.taken]) !== JSON.stringify([seats?.day, seats?.taken])
    if (!seats || !isNews) return undefined
    for (const { passages } of roster?.guests ?? []) for (const { id } of passages) counted.add(id)
    return async (tx: SyncTransaction): Promise<void> => {
      const held = await tx.seats()
      const answers = held?.answers ?? 0
      // An answer to a scan, or a new day, has come since the server counted.
      if (answers !== (before?.answers ?? 0) || (held?.day !== before?.day && held?.day !== seats.day)) return
      const own = held?.day === seats.day ? Object.entries(held.own).filter(([id]) => !counted.has(id)) : []
      await tx.putSeats({ ...seats, own: Object.fromEntries(own), answers })
    }
  }
}
