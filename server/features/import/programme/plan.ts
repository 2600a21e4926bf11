// What a list changes in the programme that an event has. Nothing here stores anything.
import { randomUUID } from 'node:crypto'
import type { Area, Requirement, Session } from '#shared/admission/model'
import { LIMITS } from '#shared/limits'
import { problem, type Problem } from '#shared/problem'
import type { FieldCells } from '#server/features/areas/bookings'
import { clashProblem, overlaps, sessionRow, timeProblem } from '#server/features/areas/sessions'
import { presentSession, type Places } from '#server/features/events/venue'
import type { EventRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import type { RowProblem } from '../merge'
import type { ListedProgramme, ListedSession } from './read'

export interface PlannedSession {
  listed: ListedSession
  session: Session
  /** The one of the programme that it is, if it is not new. */
  before?: Session
}

export interface ProgrammePlan {
  planned: PlannedSession[]
  newRooms: Area[]
  missing: Session[]
  skipped: RowProblem[]
  notes: RowProblem[]
  roomName: (session: Session) => string
}

export interface PlanOptions {
  /** The guests' field that lists the titles they booked. */
  bookings?: { field: string; cells: FieldCells }
  removesMissing: boolean
}

// Punctuation counts, or "C++" would be "C#".
const keyOf = (name: string) => name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ')
const slotOf = ({ areaId, date, from }: Session) => `${areaId} ${date} ${from}`
const placeOf = (session: Session) => `${slotOf(session)} ${keyOf(session.name)}`

export function planProgramme(list: ListedProgramme, event: EventRow, places: Places, options: PlanOptions): ProgrammePlan {
  const rooms = Map.groupBy(places.areas, ({ name }) => keyOf(name))
  const skipped = [...list.skipped]
  const rowsByPlace = new Map<string, number>()
  const rows: PlannedSession[] = []
  for (const listed of list.sessions) {
    const [room = { id: randomUUID(), name: listed.room, capacity: null }, ...namesakes] = rooms.get(keyOf(listed.room)) ?? []
    rooms.set(keyOf(listed.room), [room, ...namesakes])
    const rules = { ...listed, areaId: room.id, capacity: listed.capacity ?? null }
    const session = presentSession(sessionRow(randomUUID(), rules), event.timezone)
    const firstRow = rowsByPlace.get(placeOf(session))
    const found =
      (namesakes.length > 0 && problem('programme.room_twice', { room: room.name })) ||
      (firstRow && problem('programme.repeated', { firstRow: String(firstRow) })) ||
      timeProblem(session, event)
    if (found) skipped.push({ row: listed.row, ...found })
    else rows.push({ listed, session })
    rowsByPlace.set(placeOf(session), firstRow ?? listed.row)
  }
  const names = new Map([...rooms.values()].flat().map(({ id, name }) => [id, name]))
  const roomName = ({ areaId }: Session) => names.get(areaId) ?? ''

  const unlisted = match(rows, places.sessions)
  const dates = new Set(rows.map(({ session }) => session.date))
  // A row that was skipped still says that its session takes place.
  const skippedTitles = new Set(withoutOneEach(list.titles.map(keyOf), rows))
  const missing = unlisted.filter(({ date, name }) => dates.has(date) && !skippedTitles.has(keyOf(name)))
  const staying = options.removesMissing ? unlisted.filter(session => !missing.includes(session)) : unlisted
  const planned = withoutClashes(rows, staying, skipped)

  const notes = list.notes.filter(({ row }) => planned.some(({ listed }) => listed.row === row))
  for (const row of planned) {
    const found = [describeChange(row, staying, roomName), carryOver(row, options)]
    notes.push(...found.flatMap(note => (note ? { row: row.listed.row, ...note } : [])))
  }
  const usedRooms = new Set(planned.map(({ session }) => session.areaId))
  const newRooms = [...rooms.values()].flat().filter(room => usedRooms.has(room.id) && !places.areas.includes(room))
  if (places.areas.length + newRooms.length > LIMITS.areas) throw refusal('bad_input.too_many_areas', { max: LIMITS.areas })
  if (staying.length + rows.filter(row => row.before || planned.includes(row)).length > LIMITS.sessions)
    throw refusal('bad_input.too_many_sessions', { max: LIMITS.sessions })
  return { planned, newRooms, missing, skipped, notes, roomName }
}

/** The titles that are left when each of `rows` has taken one. */
function withoutOneEach(titles: string[], rows: PlannedSession[]): string[] {
  const taken = Map.groupBy(rows, ({ session }) => keyOf(session.name))
  return titles.filter(title => !taken.get(title)?.pop())
}

/** Gives each row the session that it is, by the surest sign first, and returns the sessions that no row is. */
function match(rows: PlannedSession[], sessions: Session[]): Session[] {
  const free = new Set(sessions)
  function pair(signOf: (session: Session) => string, isCandidate: (session: Session) => boolean = () => true): void {
    const candidates = Map.groupBy([...free].filter(isCandidate), signOf)
    for (const row of rows.filter(({ before }) => !before)) {
      row.before = candidates.get(signOf(row.session))?.shift()
      if (row.before) free.delete(row.before)
    }
  }
  pair(placeOf)
  // A file for another day or another room may have an "Opening" of its own, which must not move this one.
  const isRevision = free.size < sessions.length
  const dates = new Set(rows.map(({ session }) => session.date))
  const rooms = new Set(rows.map(({ session }) => session.areaId))
  const isCovered = ({ date, areaId }: Session) => dates.has(date) && (isRevision || rooms.has(areaId))
  pair(({ name, date, areaId }) => `${date} ${areaId} ${keyOf(name)}`)
  pair(({ name, date }) => `${date} ${keyOf(name)}`, isCovered)
  pair(({ name }) => keyOf(name), isCovered)
  pair(session => `${slotOf(session)} ${session.to}`)
  return [...free]
}

/** Skips each row whose room is taken. The session that it would have moved then stays, and may displace other rows. */
function withoutClashes(rows: PlannedSession[], staying: Session[], skipped: RowProblem[]): PlannedSession[] {
  const fixed = [...staying]
  const accepted = new Set<PlannedSession>()
  function skip(row: PlannedSession, other: Session): void {
    const { before } = row
    accepted.delete(row)
    skipped.push({ row: row.listed.row, ...clashProblem(row.session, other) })
    if (!before) return
    fixed.push(before)
    for (const displaced of accepted) if (overlaps(displaced.session, before)) skip(displaced, before)
  }
  // A row that stays where it was has the first claim.
  const isMoved = ({ session, before }: PlannedSession) => Number(!before || slotOf(before) !== slotOf(session))
  for (const row of rows.toSorted((a, b) => isMoved(a) - isMoved(b))) {
    const other =
      fixed.find(session => overlaps(session, row.session)) ??
      [...accepted].find(({ session }) => overlaps(session, row.session))?.session
    if (other) skip(row, other)
    else accepted.add(row)
  }
  return rows.filter(row => accepted.has(row))
}

/** Says so where a row was, or was not, taken for a session that differs from it. */
function describeChange({ session, before }: PlannedSession, staying: Session[], roomName: ProgrammePlan['roomName']) {
  const where = (other: Session) => ({ room: roomName(other), date: other.date, from: other.from })
  if (!before) {
    const namesake = staying.find(({ name }) => name === session.name)
    return namesake && problem('programme.also_elsewhere', where(namesake))
  }
  if (keyOf(before.name) !== keyOf(session.name)) return problem('programme.renamed', { name: before.name })
  return slotOf(before) === slotOf(session) ? undefined : problem('programme.moved', where(before))
}

/** Gives the row's session the id of the one that it is, what the list is silent about, and its bookings. */
function carryOver({ listed, session, before }: PlannedSession, { bookings }: PlanOptions): Problem | undefined {
  const { name, needsBooking } = listed
  const isListed = !!bookings && bookings.cells.count([name]) > 0
  const byTitle: Requirement | undefined = bookings && { field: bookings.field, values: [name] }
  session.id = before?.id ?? session.id
  if (listed.capacity === undefined) session.capacity = before?.capacity ?? null
  if (needsBooking === false) return undefined

  session.requires = isListed ? byTitle : before?.requires
  if (session.requires || !needsBooking) return undefined
  session.requires = byTitle
  return bookings ? problem('programme.nobody_booked', { field: bookings.field }) : problem('programme.open_to_all')
}
