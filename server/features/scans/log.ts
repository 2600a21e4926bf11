import { directionOf } from '#shared/admission/history'
import type { Scan, ScanResult } from '#shared/api/scans'
import { problem, type Problem } from '#shared/problem'
import { loadBadges, type StoredBadge } from '#server/features/guests/badges'
import type { EventWrite } from '#server/platform/db/in-event'
import { flag, type DeviceRow, type ScanRow } from '#server/platform/db/schema'
import { selectPassages } from './passages'

export type LogResult =
  { row: ScanRow; details?: () => Pick<ScanResult, 'guest' | 'first' | 'group' | 'seats'> | undefined } | { problem: Problem }

type Decision = Pick<ScanRow, 'outcome'> & Partial<Omit<ScanRow, 'id' | 'eventId' | 'seq'>>

/** The part of the scan log that one commit touches. It is read in a few queries, worked on in memory and saved at once. */
export interface Log {
  write: EventWrite
  now: number
  badgeFor: (code: string) => StoredBadge | undefined
  /** If this id is stored already: the stored row, or a problem if it is another scan. */
  repeatOf: (device: DeviceRow, scan: Scan) => LogResult | undefined
  /** The scan that an undo names, if it has arrived. */
  targetOf: (scan: Scan) => ScanRow | undefined
  /** This guest's entries: at least every passage, in the order of arrival. */
  entriesOf: (guestId: string) => ScanRow[]
  /** The guests whom `entriesOf` knows. */
  guestIds: () => string[]
  timeOf: (scan: Scan) => number
  append: (device: DeviceRow, scan: Scan, decision: Decision) => ScanRow
  /** The only fields of an entry that ever change. */
  amend: (row: ScanRow, changes: Partial<Pick<ScanRow, 'shown' | 'undone' | 'breaksRule' | 'breaksSeats'>>) => void
  save: () => Promise<void>
}

/** It holds the entries of the guests that `scans` name, and of `otherGuestIds`. */
export async function openLog(write: EventWrite, scans: Scan[], now = Date.now(), otherGuestIds: string[] = []): Promise<Log> {
  const { trx, event, next } = write
  const badgeFor = await loadBadges(
    trx,
    event.id,
    scans.map(({ code }) => code),
  )
  const ids = scans.map(({ id }) => id)
  const named = [...ids, ...scans.flatMap(({ undoes }) => undoes ?? [])]
  const related =
    scans.length === 0
      ? []
      : await trx
          .selectFrom('scans')
          .selectAll()
          .where(eb => eb('id', 'in', named).or('undoes', 'in', ids))
          .execute()
  const guestIds = [...scans.map(({ code }) => badgeFor(code)), ...related].flatMap(found => found?.guestId ?? [])
  const passages = await selectPassages(trx, [...guestIds, ...otherGuestIds])

  const byId = new Map([...passages, ...related].toSorted((a, b) => a.seq - b.seq).map(row => [row.id, row]))
  const byGuest = Map.groupBy(byId.values(), ({ guestId }) => guestId)
  const undoneIds = new Set(related.filter(({ eventId }) => eventId === event.id).map(({ undoes }) => undoes))
  const appended = new Set<ScanRow>()
  const amended = new Set<ScanRow>()
  const timeOf = (scan: Scan) => Math.min(Date.parse(scan.scannedAt), now)

  return {
    write,
    now,
    badgeFor,
    timeOf,
    entriesOf: guestId => byGuest.get(guestId) ?? [],

    guestIds: () => [...byGuest.keys()].filter(guestId => guestId !== null),

    targetOf({ undoes }) {
      const row = undoes ? byId.get(undoes) : undefined
      return row?.eventId === event.id && row.gateId ? row : undefined
    },

    repeatOf(device, scan) {
      const row = byId.get(scan.id)
      if (!row) return undefined
      // Erasing a guest blanks the codes in their entries.
      const isSame =
        row.eventId === event.id && row.exhibitorId === device.exhibitorId && (row.code === scan.code || row.code === '')
      return isSame ? { row } : { problem: problem('id_taken.scan') }
    },

    append(device, scan, decision) {
      const row: ScanRow = {
        id: scan.id,
        eventId: event.id,
        seq: next(),
        deviceId: device.id,
        code: scan.code,
        scannedAt: timeOf(scan),
        claimedAt: Date.parse(scan.scannedAt),
        receivedAt: now,
        guestId: null,
        gateId: null,
        direction: null,
        exhibitorId: null,
        areaId: null,
        entry: null,
        admits: 1,
        capacity: null,
        cause: null,
        shown: null,
        override: null,
        undoes: null,
        undone: flag(undoneIds.has(scan.id) && !decision.exhibitorId),
        passed: null,
        breaksRule: 0,
        breaksSeats: 0,
        conflict: 0,
        reviewedAt: null,
        ...decision,
        ...(badgeFor(scan.code)?.guest.erasedAt && { code: '', override: null }),
      }
      row.passed = passedIn(row)
      undoneIds.add(row.undoes)
      byId.set(row.id, row)
      byGuest.set(row.guestId, [...(byGuest.get(row.guestId) ?? []), row])
      appended.add(row)
      return row
    },

    amend(row, changes) {
      Object.assign(row, changes)
      row.passed = passedIn(row)
      row.conflict = row.breaksRule || row.breaksSeats
      if (!appended.has(row)) amended.add(row)
    },

    async save() {
      if (appended.size > 0)
        await trx
          .insertInto('scans')
          .values([...appended])
          .execute()
      for (const { id, shown, undone, passed, breaksRule, breaksSeats, conflict } of amended)
        await trx
          .updateTable('scans')
          .set({ shown, undone, passed, breaksRule, breaksSeats, conflict })
          .where('id', '=', id)
          .execute()
    },
  }
}

/** The effective verdict is what the door showed, or else the server's first answer. */
function passedIn({ shown, outcome, undone }: ScanRow): ScanRow['passed'] {
  return undone ? null : (directionOf(shown ?? outcome) ?? null)
}
