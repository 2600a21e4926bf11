import { randomUUID } from 'node:crypto'
import { sql, type RawBuilder, type SqlBool } from 'kysely'
import type { Grant, GrantLabel, IssuedInvite, NewInvite, OpenInvite } from '#shared/api/pairing'
import { formatInviteCode, inviteUrl, newInviteSecret, type InviteSecret } from '#shared/codes/invite'
import { LIMITS } from '#shared/limits'
import { GATE_ROLES, type Role } from '#shared/roles'
import { DAY_MS } from '#shared/time'
import { announceChange } from '#server/platform/db/changes'
import { flag, isoOrNull, type Db, type GrantRow, type InviteRow } from '#server/platform/db/schema'
import { refusal } from '#server/platform/refusal'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { hashSecret } from '#server/platform/secrets'
import { findDevice } from './devices'
import { labelOf, selectLabelled } from './labels'

const STAFF_INVITE_MS = 7 * DAY_MS
const REVOKED_PER_STEP = 500

/** `madeBy` of the organiser invite that the server prints when it starts. */
export const SERVER_START = 'start'

const BINDINGS = [
  { key: 'exhibitorId', table: 'exhibitors', roles: ['exhibitor'] },
  { key: 'guestId', table: 'guests', roles: ['guest'] },
  { key: 'gateId', table: 'gates', roles: GATE_ROLES },
] as const satisfies { key: keyof Grant; table: string; roles: readonly Role[] }[]

/** `madeBy` is a device's id or `SERVER_START`. */
export async function issueInvite(
  db: Db,
  origin: string,
  eventId: string | null,
  input: NewInvite,
  madeBy?: string,
): Promise<IssuedInvite> {
  const grant = await checkedGrant(db, eventId, input, madeBy)
  const expiresAt = checkedExpiry(input.expiresAt) ?? (input.role === 'guest' ? null : Date.now() + STAFF_INVITE_MS)
  // A poster's invite is public and in print, so it outlasts the device that made it.
  const isPoster = input.role === 'guest' && !input.guestId
  const { row, secret } = newInvite({
    ...grant,
    reusable: flag(input.role === 'guest' || input.team),
    madeBy: isPoster ? null : (madeBy ?? null),
    expiresAt,
  })
  if (madeBy === SERVER_START) await revokeInvitesOf(db, SERVER_START)
  await db.insertInto('invites').values(row).execute()
  return presentIssued(origin, row, secret)
}

export function newInvite(terms: GrantRow & Pick<InviteRow, 'reusable' | 'madeBy' | 'expiresAt'>) {
  const secret = newInviteSecret()
  const hashes = { codeHash: hashSecret(secret.code), keyHash: hashSecret(secret.key) }
  const row: InviteRow = {
    ...terms,
    ...hashes,
    id: randomUUID(),
    secret: null,
    createdAt: Date.now(),
    spentAt: null,
    revokedAt: null,
  }
  return { row, secret }
}

export function presentIssued(
  origin: string,
  { id, expiresAt }: Pick<InviteRow, 'id' | 'expiresAt'>,
  secret: Required<InviteSecret>,
): IssuedInvite {
  return { id, code: formatInviteCode(secret.code), url: inviteUrl(origin, secret), expiresAt: isoOrNull(expiresAt) }
}

export function checkedExpiry(expiresAt: string | undefined): number | undefined {
  if (!expiresAt) return undefined
  const at = Date.parse(expiresAt.replace(' ', 'T'))
  if (at <= Date.now() || at > Date.now() + LIMITS.inviteDays * DAY_MS)
    throw refusal('bad_input.invite_expiry', { days: LIMITS.inviteDays })
  return at
}

/** The condition for an invite that still works. */
export function isOpen(): RawBuilder<SqlBool> {
  return sql`"revokedAt" is null and "spentAt" is null and ("expiresAt" is null or "expiresAt" > ${Date.now()})`
}

async function checkedGrant(db: Db, eventId: string | null, input: NewInvite, madeBy?: string): Promise<GrantRow> {
  if (input.eventOnly) checkRole(input, 'eventOnly', ['organiser'])
  if (input.forbidsOverride) checkRole(input, 'forbidsOverride', GATE_ROLES)
  const isForAllEvents = input.role === 'organiser' && !(await isEventOnly(db, input, madeBy))
  const grant: GrantRow = {
    role: input.role,
    eventId: isForAllEvents ? null : eventId,
    exhibitorId: null,
    guestId: null,
    gateId: null,
    forbidsOverride: flag(input.forbidsOverride),
  }
  for (const { key, table, roles } of BINDINGS) {
    const id = input[key]
    if (!id) continue
    checkRole(input, key, roles)
    const found = await db.selectFrom(table).selectAll().where('id', '=', id).where('eventId', '=', eventId).executeTakeFirst()
    if (!found || (table === 'exhibitors' && 'removedAt' in found && found.removedAt))
      throw refusal('bad_input.invite_target', { field: key })
    grant[key] = id
  }
  return grant
}

function checkRole({ role: given }: NewInvite, field: string, roles: readonly Role[]): void {
  if (!roles.includes(given)) throw refusal('bad_input.invite_role', { field, role: roles[0] ?? '', given })
}

/** No invite is wider than the device that makes it. */
async function isEventOnly(db: Db, { eventOnly }: NewInvite, madeBy?: string): Promise<boolean> {
  const isMakerLimited = Boolean(madeBy && (await findDevice(db, madeBy))?.eventId)
  if (isMakerLimited && eventOnly === false) throw refusal('forbidden.one_event')
  return eventOnly ?? isMakerLimited
}

export function presentInvite(row: InviteRow & Pick<OpenInvite, 'eventName' | 'place'>): OpenInvite {
  const { id, reusable, guestId, madeBy, expiresAt } = row
  return { id, ...labelOf(row), reusable: reusable === 1, guestId, madeBy, expiresAt: isoOrNull(expiresAt) }
}

export function labelInvite(db: Db, id: string): Promise<GrantLabel> {
  return selectLabelled(db, 'invites').where('granted.id', '=', id).executeTakeFirstOrThrow().then(labelOf)
}

/** With `onlyIn`, one that does not belong to that event is not found. */
export async function revoke(db: Db, table: 'invites' | 'devices', id: string, onlyIn?: string): Promise<void> {
  const found = await db.selectFrom(table).select('eventId').where('id', '=', id).executeTakeFirst()
  if (!found || (onlyIn !== undefined && found.eventId !== onlyIn))
    throw refusal(table === 'invites' ? 'not_found.invite' : 'not_found.device')
  await revokeAll(db, table, [id])
}

/** A device's open invites end with it. */
export async function revokeAll(db: Db, table: 'invites' | 'devices', ids: string[]): Promise<void> {
  if (ids.length === 0) return
  // A device may have made an invite for every guest, which are too many for one transaction.
  if (table === 'devices') while ((await revokeInvitesOf(db, ids, REVOKED_PER_STEP)) === REVOKED_PER_STEP) await yieldToScans()
  await db.transaction().execute(async trx => {
    await trx.updateTable(table).set({ revokedAt: Date.now() }).where('id', 'in', ids).execute()
    if (table === 'devices') await revokeInvitesOf(trx, ids)
  })
  announceChange(null)
}

/** Returns how many it revoked. */
export async function revokeInvitesOf(db: Db, madeBy: string | string[], limit = Number.MAX_SAFE_INTEGER): Promise<number> {
  const open = db
    .selectFrom('invites')
    .select('id')
    .where('madeBy', 'in', [madeBy].flat())
    .where('revokedAt', 'is', null)
    .where('spentAt', 'is', null)
    .limit(limit)
  const result = await db.updateTable('invites').set({ revokedAt: Date.now() }).where('id', 'in', open).executeTakeFirst()
  return Number(result.numUpdatedRows)
}
