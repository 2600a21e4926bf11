import { randomUUID } from 'node:crypto'
import type { InvitePreview, NewDevice, PairedDevice } from '#shared/api/pairing'
import { parseInviteSecret } from '#shared/codes/invite'
import { searchText } from '#shared/search'
import { brandOf, findEvent } from '#server/features/events/events'
import type { Db, DeviceRow, InviteRow } from '#server/platform/db/schema'
import { limitPerMinute } from '#server/platform/rate-limit'
import { refusal } from '#server/platform/refusal'
import { deriveToken, hashSecret } from '#server/platform/secrets'
import { findDevice, presentOwnDevice } from './devices'
import { labelInvite, revokeInvitesOf, SERVER_START } from './invites'

const wrongGuesses = limitPerMinute('guesses', 20, 'too_fast.invite_guesses')

/** `isFromPage`: a browser sent it, and not a script. */
type Claim = Omit<NewDevice, 'name'> & { isFromPage?: boolean }

export async function previewInvite(db: Db, address: string, claim: Claim): Promise<InvitePreview> {
  const { invite } = await loadInvite(db, address, claim.invite)
  if (!(await pairedBefore(db, invite, claim.nonce))) await checkUsable(db, invite)
  // A station asks this with a nonce, before it pairs.
  if (claim.isFromPage || claim.nonce) checkAppCanHold(invite, claim)
  const event = invite.eventId ? await findEvent(db, invite.eventId) : undefined
  return { ...(await labelInvite(db, invite.id)), brand: event && brandOf(event), ...(invite.guestId && { hasTicket: true }) }
}

export async function pairDevice(db: Db, address: string, request: NewDevice & Claim): Promise<PairedDevice> {
  const {
    invite: { id: inviteId },
    code,
  } = await loadInvite(db, address, request.invite)
  const nonce = request.nonce || randomUUID()

  const device = await db.transaction().execute(async trx => {
    // Writing first locks the invite, so that of two phones only one spends it.
    const invite = await trx
      .updateTable('invites')
      .set(({ ref }) => ({ spentAt: ref('spentAt') }))
      .where('id', '=', inviteId)
      .returningAll()
      .executeTakeFirstOrThrow()
    const existing = await pairedBefore(trx, invite, nonce)
    if (existing) return existing
    await checkUsable(trx, invite)
    if (request.isFromPage) checkAppCanHold(invite, request)

    const now = Date.now()
    const tokenSalt = randomUUID()
    const { role, eventId, exhibitorId, guestId, gateId, forbidsOverride } = invite
    if (!invite.reusable) await trx.updateTable('invites').set({ spentAt: now }).where('id', '=', inviteId).execute()
    if (role === 'organiser' && !eventId) await revokeInvitesOf(trx, SERVER_START)
    return trx
      .insertInto('devices')
      .values({
        id: randomUUID(),
        name: request.name,
        search: role === 'guest' ? null : searchText(request.name),
        role,
        eventId,
        exhibitorId,
        guestId,
        gateId,
        forbidsOverride,
        inviteId,
        nonceHash: hashSecret(nonce),
        tokenSalt,
        tokenHash: hashSecret(deriveToken(tokenSalt, code, nonce)),
        createdAt: now,
        lastSeenAt: now,
        unsent: 0,
        revokedAt: null,
      })
      .returningAll()
      .executeTakeFirstOrThrow()
  })

  return { ...presentOwnDevice(device), token: deriveToken(device.tokenSalt, code, nonce) }
}

/**
 * The first app says no version. It would spend a help desk's invite and take the reply for a network fault, and its page
 * would offer "admit anyway" where that is forbidden.
 */
function checkAppCanHold({ role, forbidsOverride }: InviteRow, { version, isFromPage }: Claim): void {
  if (version === undefined && (role === 'help_desk' || (forbidsOverride && isFromPage))) throw refusal('outdated_app')
}

async function loadInvite(db: Db, address: string, text: string): Promise<{ invite: InviteRow; code: string }> {
  const secret = parseInviteSecret(text)
  const invite =
    secret && (await db.selectFrom('invites').selectAll().where('codeHash', '=', hashSecret(secret.code)).executeTakeFirst())
  if (invite && secret.key && hashSecret(secret.key) === invite.keyHash) return { invite, code: secret.code }

  const isRight = invite && !secret.key
  await (isRight ? wrongGuesses.check(db, address) : wrongGuesses.count(db, address))
  if (!isRight) throw refusal('unknown_invite')
  return { invite, code: secret.code }
}

/** The device that this phone already created with the invite, if it is retrying after a lost reply. */
async function pairedBefore(db: Db, invite: InviteRow, nonce: string | undefined): Promise<DeviceRow | undefined> {
  if (!nonce) return undefined
  const device = await db
    .selectFrom('devices')
    .selectAll()
    .where('inviteId', '=', invite.id)
    .where('nonceHash', '=', hashSecret(nonce))
    .executeTakeFirst()
  if (device?.revokedAt) throw refusal('spent_invite.device_revoked')
  return device
}

async function checkUsable(db: Db, { revokedAt, spentAt, expiresAt, madeBy }: InviteRow): Promise<void> {
  if (revokedAt && madeBy === SERVER_START) throw refusal('revoked_invite.restarted')
  // Also check the device that made the invite: it may have been revoked while its request was in progress.
  if (revokedAt || (madeBy && !spentAt && (await findDevice(db, madeBy))?.revokedAt)) throw refusal('revoked_invite.by_organiser')
  if (spentAt) throw refusal('spent_invite.used')
  if (expiresAt && expiresAt < Date.now()) throw refusal('expired_invite')
}
