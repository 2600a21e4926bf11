import { randomBytes, randomUUID } from 'node:crypto'
import * as v from 'valibot'
import { standPath, StandProfile, type OwnStand, type PublicStand, type Stand } from '#shared/api/stands'
import { loadEventRow } from '#server/features/events/events'
import { inEvent } from '#server/platform/db/in-event'
import type { Db, EventRow, ExhibitorRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'

export function addStand(db: Db, eventId: string, name: string): Promise<ExhibitorRow> {
  return inEvent(db, eventId, async ({ trx, next }) => {
    const salt = randomBytes(16).toString('base64url')
    const stand = {
      id: randomUUID(),
      eventId,
      seq: next(),
      salt,
      extraGuests: 0,
      extraDay: null,
      ...columnsOf(v.parse(StandProfile, { name })),
    }
    await trx.insertInto('exhibitors').values(stand).execute()
    return stand
  })
}

export async function changeStand(db: Db, id: string, profile: StandProfile): Promise<StandProfile> {
  await db.updateTable('exhibitors').set(columnsOf(profile)).where('id', '=', id).execute()
  return profile
}

export function findStand(db: Db, id: string): Promise<ExhibitorRow | undefined> {
  return db.selectFrom('exhibitors').selectAll().where('id', '=', id).executeTakeFirst()
}

export async function loadStandAndEvent(db: Db, id: string): Promise<{ stand: ExhibitorRow; event: EventRow }> {
  const stand = await findStand(db, id)
  if (!stand) throw refusal('not_found.stand')
  return { stand, event: await loadEventRow(db, stand.eventId) }
}

export function listStands(db: Db, eventId: string): Promise<ExhibitorRow[]> {
  return db.selectFrom('exhibitors').selectAll().where('eventId', '=', eventId).orderBy('seq').execute()
}

export function ownStandOf({ name, profile, salt }: ExhibitorRow): OwnStand {
  return { name, ...JSON.parse(profile), salt }
}

export function publicStandOf(row: ExhibitorRow): PublicStand {
  const { name, about, website, asksPhone, questions } = ownStandOf(row)
  return { id: row.id, name, about, website, asksPhone, questions: questions.filter(({ onForm }) => onForm) }
}

export function withUrl(origin: string, { id, name }: { id: string; name: string }): Stand {
  return { id, name, url: origin + standPath(id) }
}

function columnsOf({ name, ...profile }: StandProfile): Pick<ExhibitorRow, 'name' | 'profile'> {
  return { name, profile: JSON.stringify(profile) }
}
