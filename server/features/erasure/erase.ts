import type { BulkReport } from '#shared/api/guests'
import { foldCode } from '#shared/codes/booking'
import type { Contact } from '#shared/codes/contact'
import { t } from '#shared/i18n'
import { blankAuditOf } from '#server/features/audit/entries'
import { forGuests } from '#server/features/guest-edits/bulk'
import { loadGuestRow } from '#server/features/guest-edits/guests'
import { loadBadges } from '#server/features/guests/badges'
import { NO_EDITS } from '#server/features/guests/edits'
import { normalisedName, rememberErasure } from '#server/features/guests/erasures'
import { changedGuestColumns, NO_DETAILS } from '#server/features/guests/rows'
import { blankEntries } from '#server/features/leads/entries'
import { dropOldPages } from '#server/platform/db/checkpoints'
import { inEvent } from '#server/platform/db/in-event'
import type { Db, GuestRow, Trx } from '#server/platform/db/schema'
import { Refusal } from '#server/platform/refusal'
import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'

export async function eraseGuest(db: Db, eventId: string, id: string): Promise<void> {
  await blankGuest(db, eventId, id)
  await dropOldPages(db)
}

export async function eraseGuests(db: Db, eventId: string, ids: string[]): Promise<BulkReport> {
  try {
    return await forGuests(db, eventId, ids, async guests => {
      for (const { id } of guests) {
        await blankGuest(db, eventId, id).catch((error: unknown) => {
          // Somebody else has just erased them.
          if (!(error instanceof Refusal && error.code === 'not_found')) throw error
        })
        await yieldToScans()
      }
      return []
    })
  } finally {
    await dropOldPages(db)
  }
}

/**
 * Blanks all that is stored about a guest. Rows stay, so that doors sync the erasure, and
 * so that a phone that sends a scan or a note again does not store it anew.
 */
async function blankGuest(db: Db, eventId: string, id: string): Promise<void> {
  await inEvent(db, eventId, async write => {
    const { trx, next } = write
    const guest = await loadGuestRow(trx, eventId, id)
    const codes = (await trx.selectFrom('codes').select('code').where('guestId', '=', id).execute()).map(({ code }) => code)
    await linkEntriesByCode(trx, guest, codes)
    await linkContactsByEmail(trx, guest)
    await rememberErasure(trx, guest, codes)

    const now = Date.now()
    const blank = changedGuestColumns(guest, { ...NO_DETAILS, status: 'cancelled', shares: 0 }, next(), 'organiser')
    await trx
      .updateTable('guests')
      .set({ ...blank, edits: NO_EDITS, checkedInAt: null, inside: 0, insideAt: null, erasedAt: now })
      .where('id', '=', id)
      .execute()
    await trx.deleteFrom('codes').where('guestId', '=', id).execute()
    await trx.updateTable('scans').set({ code: '', override: null }).where('guestId', '=', id).execute()
    await blankEntries(write, await trx.selectFrom('leadEntries').selectAll().where('guestId', '=', id).execute())
    await trx.updateTable('leadEntries').set({ code: null, mark: null }).where('guestId', '=', id).execute()
    await blankAuditOf(trx, id)
    await trx.deleteFrom('withdrawals').where('subjectId', '=', id).execute()
    await trx
      .updateTable('devices')
      .set({ name: t('defaults.erasedDeviceName'), revokedAt: now })
      .where('guestId', '=', id)
      .execute()
    await trx.updateTable('invites').set({ revokedAt: now }).where('guestId', '=', id).execute()
  })
}

/** Links to the guest the entries that hold their code but no guest id: from before the import, or from a revoked badge at a stand. */
async function linkEntriesByCode(trx: Trx, { id, eventId }: GuestRow, codes: string[]): Promise<void> {
  const folded = new Set(codes.map(foldCode))
  for (const table of ['scans', 'leadEntries'] as const) {
    const unlinked = await trx
      .selectFrom(table)
      .select('code')
      .distinct()
      .where('guestId', 'is', null)
      .where('eventId', '=', eventId)
      .execute()
    const candidates = unlinked.flatMap(({ code }) => (code && folded.has(foldCode(code)) ? code : []))
    const badgeFor = await loadBadges(trx, eventId, candidates)
    const theirs = candidates.filter(code => badgeFor(code)?.guestId === id)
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

/** Links to the guest the form and card leads with their email. Where colleagues booked under one address, the name must fit too. */
async function linkContactsByEmail(trx: Trx, { id, eventId, name, email }: GuestRow): Promise<void> {
  if (!email) return
  const entries = await trx
    .selectFrom('leadEntries')
    .select(['rootId', 'contact'])
    .where('guestId', 'is', null)
    .where('eventId', '=', eventId)
    .where('contact', 'is not', null)
    .$narrowType<{ rootId: string; contact: string }>()
    .execute()
  const candidates = entries
    .map(({ rootId, contact }) => ({ ...(JSON.parse(contact) as Contact), rootId }))
    .filter(contact => contact.email.toLowerCase() === email.toLowerCase())
  if (candidates.length === 0) return
  const colleague = await trx
    .selectFrom('guests')
    .select('id')
    .where('eventId', '=', eventId)
    .where('id', '!=', id)
    .where(eb => eb(eb.fn('lower', ['email']), '=', eb.fn('lower', [eb.val(email)])))
    .limit(1)
    .executeTakeFirst()
  const roots = candidates
    .filter(contact => !colleague || normalisedName(contact.name) === normalisedName(name))
    .map(({ rootId }) => rootId)
  if (roots.length > 0)
    await trx.updateTable('leadEntries').set({ guestId: id, rootId: null }).where('rootId', 'in', roots).execute()
}
