import { t } from '#shared/i18n'
import { foldCode } from '#shared/codes/booking'
import type { Contact } from '#shared/codes/contact'
import { inEvent } from '#server/platform/db/in-event'
import { dropOldPages } from '#server/platform/db/checkpoints'
import type { Db, GuestRow, Trx } from '#server/platform/db/schema'
import { blankEntries } from '#server/features/leads/entries'
import { loadBadges } from '#server/features/guests/badges'
import { plainName, rememberErasure } from '#server/features/guests/erasures'
import { loadGuestRow } from '#server/features/guest-edits/guests'
import { changedGuestColumns, NO_DETAILS } from '#server/features/guests/rows'

/**
 * Blanks all that is stored about a guest. Rows stay, so that doors hear of it, and
 * so that a phone that sends a scan or a note again does not store it anew.
 */
export async function eraseGuest(db: Db, eventId: string, id: string): Promise<void> {
  await inEvent(db, eventId, async write => {
    const { trx, next } = write
    const guest = await loadGuestRow(trx, eventId, id)
    const codes = (await trx.selectFrom('codes').select('code').where('guestId', '=', id).execute()).map(({ code }) => code)
    await claimStrays(trx, guest, codes)
    await claimContacts(trx, guest)
    await rememberErasure(trx, guest, codes)

    const now = Date.now()
    const blank = changedGuestColumns(guest, { ...NO_DETAILS, status: 'cancelled', shares: 0 }, next(), 'organiser')
    await trx
      .updateTable('guests')
      .set({ ...blank, checkedInAt: null, inside: 0, erasedAt: now })
      .where('id', '=', id)
      .execute()
    await trx.deleteFrom('codes').where('guestId', '=', id).execute()
    await trx.updateTable('scans').set({ code: '', override: null }).where('guestId', '=', id).execute()
    await blankEntries(write, await trx.selectFrom('leadEntries').selectAll().where('guestId', '=', id).execute())
    await trx.updateTable('leadEntries').set({ code: null, mark: null }).where('guestId', '=', id).execute()
    await trx.deleteFrom('withdrawals').where('subjectId', '=', id).execute()
    await trx
      .updateTable('devices')
      .set({ name: t('defaults.erasedDeviceName'), revokedAt: now })
      .where('guestId', '=', id)
      .execute()
    await trx.updateTable('invites').set({ revokedAt: now }).where('guestId', '=', id).execute()
  })
  await dropOldPages(db)
}

/** Entries under one of their codes that name no guest: from before the import, or from a revoked badge at a stand. */
async function claimStrays(trx: Trx, { id, eventId }: GuestRow, codes: string[]): Promise<void> {
  const folded = new Set(codes.map(foldCode))
  for (const table of ['scans', 'leadEntries'] as const) {
    const strays = await trx
      .selectFrom(table)
      .select('code')
      .distinct()
      .where('guestId', 'is', null)
      .where('eventId', '=', eventId)
      .execute()
    const alike = strays.flatMap(({ code }) => (code && folded.has(foldCode(code)) ? code : []))
    const badgeFor = await loadBadges(trx, eventId, alike)
    const theirs = alike.filter(code => badgeFor(code)?.guestId === id)
    if (theirs.length === 0) continue
    await trx
      .updateTable(table)
      .set({ guestId: id })
      .where('guestId', 'is', null)
      .where('eventId', '=', eventId)
      .where('code', 'in', theirs)
      .execute()
  }
}

/** Leads from a form or a card with their email. Where colleagues booked under one address, the name must fit too. */
async function claimContacts(trx: Trx, { id, eventId, name, email }: GuestRow): Promise<void> {
  if (!email) return
  const entries = await trx
    .selectFrom('leadEntries')
    .select(['rootId', 'contact'])
    .where('guestId', 'is', null)
    .where('eventId', '=', eventId)
    .where('contact', 'is not', null)
    .$narrowType<{ rootId: string; contact: string }>()
    .execute()
  const alike = entries
    .map(({ rootId, contact }) => ({ ...(JSON.parse(contact) as Contact), rootId }))
    .filter(contact => contact.email.toLowerCase() === email.toLowerCase())
  if (alike.length === 0) return
  const colleague = await trx
    .selectFrom('guests')
    .select('id')
    .where('eventId', '=', eventId)
    .where('id', '!=', id)
    .where(has => has(has.fn('lower', ['email']), '=', has.fn('lower', [has.val(email)])))
    .limit(1)
    .executeTakeFirst()
  const roots = alike.filter(contact => !colleague || plainName(contact.name) === plainName(name)).map(({ rootId }) => rootId)
  if (roots.length > 0)
    await trx.updateTable('leadEntries').set({ guestId: id, rootId: null }).where('rootId', 'in', roots).execute()
}
