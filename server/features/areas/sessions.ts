import { randomUUID } from 'node:crypto'
import { dayAround } from '#shared/admission/calendar'
import type { Session } from '#shared/admission/model'
import type { SessionRules } from '#shared/api/areas'
import { LIMITS } from '#shared/limits'
import { checkArea } from '#server/features/events/gates'
import { calendarOf, changeVenue, presentSession, type StoredVenue } from '#server/features/events/venue'
import { checkRequirement } from '#server/features/guests/extra'
import type { Db, EventRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'

export function sessionRow(id: string, { name, capacity, areaId, date, from, to, requires }: SessionRules) {
  const hours = JSON.stringify({ date, from, to })
  return { id, name, capacity, roomId: areaId, hours, requires: requires ? JSON.stringify(requires) : null, removedAt: null }
}

/** Refuses a session that lies outside the fair's days, or at the time of one of `others` in its room. */
export function checkSession(session: Session, others: readonly Session[], event: EventRow): void {
  const { name, startsAt, endsAt } = session
  const { startsOn, endsOn } = event
  // A session that starts after midnight belongs to the evening before.
  const dates = [session.date, dayAround(Date.parse(startsAt), calendarOf(event)).date]
  if (startsOn && endsOn && dates.every(date => date < startsOn || date > endsOn))
    throw refusal('bad_input.session_outside_fair', { name, date: session.date, startsOn, endsOn })
  if (session.from === session.to) throw refusal('bad_input.session_without_length', { name })

  const clash = others.find(
    other => other.id !== session.id && other.areaId === session.areaId && other.startsAt < endsAt && startsAt < other.endsAt,
  )
  if (clash)
    throw refusal('bad_input.sessions_overlap', { name, other: clash.name, date: clash.date, from: clash.from, to: clash.to })
}

/** Adds a session, or with an `id` replaces that one. */
export async function saveSession(db: Db, eventId: string, rules: SessionRules, id?: string): Promise<Session> {
  await checkRequirement(db, eventId, rules.requires)
  return changeVenue(db, eventId, async ({ trx, event, next }, venue) => {
    if (id) checkExists(venue, id)
    else if (venue.inUse.sessions.length >= LIMITS.sessions)
      throw refusal('bad_input.too_many_sessions', { max: LIMITS.sessions })
    checkArea(venue, rules.areaId)
    const row = sessionRow(id ?? randomUUID(), rules)
    const session = presentSession(row, event.timezone)
    checkSession(session, venue.inUse.sessions, event)
    await (
      id
        ? trx.updateTable('areas').set(row).where('id', '=', id)
        : trx.insertInto('areas').values({ ...row, eventId, seq: next() })
    ).execute()
    return session
  })
}

export function removeSession(db: Db, eventId: string, id: string): Promise<void> {
  return changeVenue(db, eventId, async ({ trx }, venue) => {
    checkExists(venue, id)
    await trx.updateTable('areas').set({ removedAt: Date.now() }).where('id', '=', id).execute()
  })
}

function checkExists({ inUse }: StoredVenue, id: string): void {
  if (!inUse.sessions.some(session => session.id === id)) throw refusal('not_found.session')
}
