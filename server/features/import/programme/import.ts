import { isDeepStrictEqual } from 'node:util'
import { ROOM_ENTRY } from '#shared/api/areas'
import type { ProgrammeOptions, ProgrammePreview, ProgrammeReport } from '#shared/api/programme'
import { describeProblem } from '#shared/problem'
import { insertArea } from '#server/features/areas/areas'
import { loadCells } from '#server/features/areas/bookings'
import { sessionRow } from '#server/features/areas/sessions'
import { loadEventRow } from '#server/features/events/events'
import { changeVenue, loadVenue } from '#server/features/events/venue'
import { checkRequirement } from '#server/features/guests/extra'
import type { Db } from '#server/platform/db/schema'
import { describeRows } from '../import'
import type { RowProblem } from '../merge'
import { LayoutRefusal } from '../read-records'
import { planProgramme, type PlannedSession, type PlanOptions, type ProgrammePlan } from './plan'
import { readProgramme, type ListedProgramme } from './read'

/** Stores all the good rows in one transaction, so that no door sees half a programme. */
export async function importProgramme(
  db: Db,
  eventId: string,
  bytes: Buffer,
  options: ProgrammeOptions,
): Promise<ProgrammeReport> {
  const list = await readProgramme(bytes, await loadEventRow(db, eventId), options)
  const planOptions = await loadPlanOptions(db, eventId, options)
  const stored = await changeVenue(db, eventId, async (write, { inUse }) => {
    const { trx, event, next } = write
    const plan = planProgramme(list, event, inUse, planOptions)
    for (const room of plan.newRooms) await insertArea(write, room, ROOM_ENTRY)
    for (const { session, before } of plan.planned.filter(isChanged)) {
      const row = sessionRow(session.id, session)
      if (before) await trx.updateTable('areas').set(row).where('id', '=', row.id).execute()
      else
        await trx
          .insertInto('areas')
          .values({ ...row, eventId, seq: next() })
          .execute()
    }
    const removed = planOptions.removesMissing ? plan.missing.map(({ id }) => id) : []
    if (removed.length > 0) await trx.updateTable('areas').set({ removedAt: Date.now() }).where('id', 'in', removed).execute()
    return plan
  })
  return reportOf(list, stored)
}

/** What `importProgramme` would do. A refusal that other options could avoid is returned as `problem`, with the layout. */
export async function previewProgramme(
  db: Db,
  eventId: string,
  bytes: Buffer,
  options: ProgrammeOptions,
): Promise<ProgrammePreview> {
  const event = await loadEventRow(db, eventId)
  try {
    const list = await readProgramme(bytes, event, options)
    const planOptions = await loadPlanOptions(db, eventId, options)
    const { inUse } = await loadVenue(db, event)
    return { layout: list.layout, outcome: await reportOf(list, planProgramme(list, event, inUse, planOptions)) }
  } catch (error) {
    if (!(error instanceof LayoutRefusal)) throw error
    const { layout, code, message, params } = error
    return { layout, problem: { code, message, params } }
  }
}

async function loadPlanOptions(db: Db, eventId: string, { bookedIn: field, missing }: ProgrammeOptions): Promise<PlanOptions> {
  const removesMissing = missing === 'remove'
  if (!field) return { removesMissing }
  await checkRequirement(db, eventId, { field, values: [] })
  const cells = (await loadCells(db, eventId, [field])).get(field)
  return { removesMissing, bookings: cells && { field, cells } }
}

const isChanged = ({ session, before }: PlannedSession) =>
  !before || !isDeepStrictEqual(sessionRow(before.id, before), sessionRow(session.id, session))

async function reportOf({ warnings }: ListedProgramme, plan: ProgrammePlan): Promise<ProgrammeReport> {
  const { planned, roomName } = plan
  const created = planned.filter(({ before }) => !before).length
  const changed = planned.filter(isChanged).length
  const inOrder = (rows: RowProblem[]) => describeRows(rows.toSorted((a, b) => a.row - b.row))
  const slotOf = (session: PlannedSession['session']) => {
    const { name, date, from, to } = session
    return { name, room: roomName(session), date, from, to }
  }
  return {
    created,
    updated: changed - created,
    unchanged: planned.length - changed,
    skipped: await inOrder(plan.skipped),
    notes: await inOrder(plan.notes),
    warnings: warnings.map(warning => describeProblem(warning)),
    warningCodes: warnings,
    sessions: planned.map(({ listed, session }) => ({
      row: listed.row,
      ...slotOf(session),
      capacity: session.capacity,
      isBooked: !!session.requires,
    })),
    newRooms: plan.newRooms.map(({ name }) => name),
    missing: plan.missing.map(session => ({ id: session.id, ...slotOf(session) })),
  }
}
