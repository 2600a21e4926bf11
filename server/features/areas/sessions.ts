import { randomUUID } from 'node:crypto'
import type { Session } from '#shared/admission/model'
import type { SessionRules } from '#shared/api/areas'
import { LIMITS } from '#shared/limits'
import { problem, type Problem } from '#shared/problem'
import { checkArea } from '#server/features/events/gates'
import { changeVenue, outsideFair, presentSession, type StoredVenue } from '#server/features/events/venue'
import { checkRequirement } from '#server/features/guests/extra'
import type { Db, EventRow } from '#server/platform/db/schema'
import { Refusal, refusal } from '#server/platform/refusal'

export function sessionRow(id: string, { name, capacity, areaId, date, from, to, requires }: SessionRules) {
  const hours = JSON.stringify({ date, from, to })
  return { id, name, capacity, roomId: areaId, hours, requires: requires ? JSON.stringify(requires) : null, removedAt: null }
}

// One that would run longer past midnight has its times the wrong way round.
const LONGEST_NIGHT_MS = 12 * 3_600_000

/** What is wrong with a session's own day and hours. */
export function timeProblem(session: Session, event: EventRow): Problem | undefined {
  const { name, from, to } = session
  if (from === to) return problem('bad_input.session_without_length', { name })
  if (to < from && to !== '00:00' && Date.parse(session.endsAt) - Date.parse(session.startsAt) > LONGEST_NIGHT_MS)
    return problem('bad_input.session_ends_before_start', { name, from, to })
  return outsideFair(session, event)
}

export const overlaps = (one: Session, other: Session): boolean =>
  one.areaId === other.areaId && one.startsAt < other.endsAt && other.startsAt < one.endsAt

export function clashProblem({ name }: Session, { name: other, date, from, to }: Session): Problem {
  return problem('bad_input.sessions_overlap', { name, other, date, from, to })
}

/** Refuses a session whose hours are wrong, or are those of one of `others` in its room. */
export function checkSession(session: Session, others: readonly Session[], event: EventRow): void {
  const clash = others.find(other => other.id !== session.id && overlaps(session, other))
  const found = timeProblem(session, event) ?? (clash && clashProblem(session, clash))
  if (found) throw new Refusal(found)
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
