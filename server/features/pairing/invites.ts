import { randomUUID } from 'node:crypto'
import type { Grant, GrantLabel, IssuedInvite, NewInvite, OpenInvite } from '#shared/api/pairing'
import { formatInviteCode, inviteUrl, newInviteSecret } from '#shared/codes/invite'
import type { Role } from '#shared/roles'
import { announceChange } from '#server/platform/db/changes'
import { flag, isoOrNull, type Db } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import { hashSecret } from '#server/platform/secrets'
import { selectLabelled } from './labels'

const STAFF_INVITE_MS = 7 * 24 * 60 * 60 * 1000

/** `madeBy` of the organiser invite that the server prints when it starts. */
export const SERVER_START = 'start'

const BINDINGS = [
  { key: 'exhibitorId', table: 'exhibitors', role: 'exhibitor' },
  { key: 'guestId', table: 'guests', role: 'guest' },
  { key: 'gateId', table: 'gates', role: 'door' },
] as const satisfies { key: keyof Grant; table: string; role: Role }[]

/** `madeBy` is a device's id or `SERVER_START`. */
export async function issueInvite(
  db: Db,
  origin: string,
  eventId: string | null,
  input: NewInvite,
  madeBy?: string,
): Promise<IssuedInvite> {
  const grant = await checkedGrant(db, eventId, input)
  const id = randomUUID()
  const secret = newInviteSecret()
  const now = Date.now()
  const expiresAt = input.role === 'guest' ? null : now + STAFF_INVITE_MS
  // A poster's invite is public and in print, so it outlasts the device that made it.
  const isPoster = input.role === 'guest' && !input.guestId
  if (madeBy === SERVER_START) await revokeInvitesOf(db, SERVER_START)
  await db
    .insertInto('invites')
    .values({
      ...grant,
      id,
      codeHash: hashSecret(secret.code),
      keyHash: hashSecret(secret.key),
      reusable: flag(input.role === 'guest' || input.team),
      madeBy: isPoster ? null : (madeBy ?? null),
      createdAt: now,
      expiresAt,
      spentAt: null,
      revokedAt: null,
    })
    .execute()
  return { id, code: formatInviteCode(secret.code), url: inviteUrl(origin, secret), expiresAt: isoOrNull(expiresAt) }
}

async function checkedGrant(db: Db, eventId: string | null, input: NewInvite): Promise<Grant> {
  // Organisers run the whole installation.
  const grant: Grant = {
    role: input.role,
    eventId: input.role === 'organiser' ? null : eventId,
    exhibitorId: null,
    guestId: null,
    gateId: null,
  }
  for (const { key, table, role } of BINDINGS) {
    const id = input[key]
    if (!id) continue
    if (input.role !== role) throw refusal('bad_input.invite_role', { field: key, role, given: input.role })
    const found = await db.selectFrom(table).select('id').where('id', '=', id).where('eventId', '=', eventId).executeTakeFirst()
    if (!found) throw refusal('bad_input.invite_target', { field: key })
    grant[key] = id
  }
  return grant
}

export async function listOpenInvites(db: Db, eventId: string): Promise<OpenInvite[]> {
  const rows = await selectLabelled(db, 'invites', eventId)
    .where('granted.revokedAt', 'is', null)
    .where('granted.spentAt', 'is', null)
    .where(({ or, eb }) => or([eb('granted.expiresAt', 'is', null), eb('granted.expiresAt', '>', Date.now())]))
    .execute()
  return rows.map(({ id, role, eventName, place, reusable, madeBy, expiresAt }) => ({
    id,
    role,
    eventName,
    place,
    reusable: reusable === 1,
    madeBy,
    expiresAt: isoOrNull(expiresAt),
  }))
}

export function labelInvite(db: Db, id: string): Promise<GrantLabel> {
  return selectLabelled(db, 'invites')
    .where('granted.id', '=', id)
    .executeTakeFirstOrThrow()
    .then(({ role, eventName, place }) => ({ role, eventName, place }))
}

export async function revoke(db: Db, table: 'invites' | 'devices', id: string): Promise<void> {
  await db.transaction().execute(async trx => {
    const { numUpdatedRows } = await trx.updateTable(table).set({ revokedAt: Date.now() }).where('id', '=', id).executeTakeFirst()
    if (numUpdatedRows === 0n) throw refusal(table === 'invites' ? 'not_found.invite' : 'not_found.device')
    if (table === 'devices') await revokeInvitesOf(trx, id)
  })
  announceChange(null)
}

export async function revokeInvitesOf(db: Db, madeBy: string): Promise<void> {
  await db
    .updateTable('invites')
    .set({ revokedAt: Date.now() })
    .where('madeBy', '=', madeBy)
    .where('revokedAt', 'is', null)
    .where('spentAt', 'is', null)
    .execute()
}
