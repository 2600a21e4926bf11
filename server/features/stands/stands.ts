import { randomBytes, randomUUID } from 'node:crypto'
import * as v from 'valibot'
import { standPath, StandProfile, type OwnStand, type PublicStand, type Stand, type StandDetails } from '#shared/api/stands'
import { loadEventRow } from '#server/features/events/events'
import { inEvent, type EventWrite } from '#server/platform/db/in-event'
import type { Db, EventRow, ExhibitorRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'

export function newStandRow(
  { event, next }: Pick<EventWrite, 'event' | 'next'>,
  given: Pick<StandDetails, 'name'> & Partial<StandDetails>,
): ExhibitorRow {
  const { name, hall = '', number = '', email = '' } = given
  const seq = next()
  return {
    ...columnsOf(v.parse(StandProfile, { name })),
    id: randomUUID(),
    eventId: event.id,
    seq,
    version: seq,
    listedName: name,
    hall,
    number,
    email,
    salt: randomBytes(16).toString('base64url'),
    extraGuests: 0,
    extraDay: null,
    exportedVersion: 0,
    removedAt: null,
  }
}

export function addStand(db: Db, eventId: string, name: string, details: Partial<StandDetails> = {}): Promise<ExhibitorRow> {
  return inEvent(db, eventId, async write => {
    const stand = newStandRow(write, { ...details, name })
    await write.trx.insertInto('exhibitors').values(stand).execute()
    return stand
  })
}

export function changeStand(db: Db, eventId: string, id: string, changes: Partial<ExhibitorRow>): Promise<ExhibitorRow> {
  return inEvent(db, eventId, ({ trx, next }) =>
    trx
      .updateTable('exhibitors')
      .set({ ...changes, version: next() })
      .where('id', '=', id)
      .where('removedAt', 'is', null)
      .returningAll()
      .executeTakeFirstOrThrow(() => refusal('not_found.stand')),
  )
}

export async function changeProfile(db: Db, eventId: string, id: string, profile: StandProfile): Promise<StandProfile> {
  await changeStand(db, eventId, id, columnsOf(profile))
  return profile
}

/** The stands that are not deleted. */
export function selectStands(db: Db) {
  return db.selectFrom('exhibitors').selectAll().where('removedAt', 'is', null)
}

export function findStand(db: Db, id: string): Promise<ExhibitorRow | undefined> {
  return selectStands(db).where('id', '=', id).executeTakeFirst()
}

export async function loadStandAndEvent(db: Db, id: string): Promise<{ stand: ExhibitorRow; event: EventRow }> {
  const stand = await findStand(db, id)
  if (!stand) throw refusal('not_found.stand')
  return { stand, event: await loadEventRow(db, stand.eventId) }
}

export function listStands(db: Db, eventId: string): Promise<ExhibitorRow[]> {
  return selectStands(db).where('eventId', '=', eventId).orderBy('seq').execute()
}

export function ownStandOf({ name, profile, salt }: ExhibitorRow): OwnStand {
  return { name, ...JSON.parse(profile), salt }
}

export function publicStandOf(row: ExhibitorRow): PublicStand {
  const { name, about, website, asksPhone, questions } = ownStandOf(row)
  return { id: row.id, name, about, website, asksPhone, questions: questions.filter(({ onForm }) => onForm) }
}

export function withUrl(origin: string, { id, name, hall, number, email }: Omit<Stand, 'url'>): Stand {
  return { id, name, hall, number, email, url: origin + standPath(id) }
}

export function columnsOf({ name, ...profile }: StandProfile): Pick<ExhibitorRow, 'name' | 'profile'> {
  return { name, profile: JSON.stringify(profile) }
}
