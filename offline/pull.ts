import { Event } from '#shared/api/events'
import { listOf } from '#shared/api/replies'
import { SyncReply } from '#shared/api/sync'
import { changesIn, syncPath } from '#shared/device/sync'
import { ALL_STORES, write } from './database'
import { adoptForgotten, dropFormer, isForgotten } from './earlier'
import { chooseEvent, markAccepted, markRefused } from './identity'
import { exclusively } from './page-lifecycle'
import { sweepingDrafts } from './local-storage'
import { changePhone, loadPhone, phoneIn, type Phone } from './meta'
import { countItems, forgetSentOf, resendAcknowledged } from './outbox'
import type { Identity } from './records'
import { request, RequestFailure } from './request'
import { applyRosterPage } from './roster'
import { applyStandPage, retryEarlyNotes } from './stand'

/** Brings the event, the roster and the clock up to date. Each page is stored as it comes, so a cut costs one page. */
export function pull(): Promise<void> {
  return exclusively('pull', async () => {
    while ((await pullOnce(await loadPhone())) === 'more');
    await retryEarlyNotes()
  })
}

async function pullOnce(phone: Phone): Promise<'more' | 'done'> {
  const { identity } = phone
  if (!identity) return 'done'
  try {
    return await (identity.eventId ? pullPage(phone, identity) : adoptNewestEvent(phone, identity))
  } catch (error) {
    if (!(error instanceof RequestFailure)) throw error
    if (error.kind === 'unauthorised' && !identity.revoked) await markRefused(identity.id, error.code)
    if (error.code !== 'not_found' || identity.role !== 'organiser' || !identity.eventId) return 'done'
    await chooseEvent(null)
    return 'more'
  }
}

async function adoptNewestEvent(phone: Phone, identity: Identity): Promise<'more' | 'done'> {
  const {
    items: [newest],
  } = await request({ path: '/events?limit=1', token: identity.token }, listOf(Event))
  if (isForgotten(phone)) await meetServer(identity, phone.epoch)
  if (!newest) return 'done'
  if (!(await loadPhone()).identity?.eventId) await chooseEvent(newest.id)
  return 'more'
}

async function pullPage(phone: Phone, identity: Identity): Promise<'more' | 'done'> {
  const { unsent } = await countItems()
  const askedAt = Date.now()
  const reply = await request({ path: syncPath(identity, phone, unsent), token: identity.token }, SyncReply)
  const changes: Phone = changesIn(reply, phone, askedAt)
  if (reply.epoch !== phone.epoch || !phone.fairTag || isForgotten(phone)) await meetServer(identity, reply.epoch)
  if (identity.revoked) return 'more'
  if (Object.keys(changes).length === 0) return 'done'

  const { roster, stand } = reply
  const page = roster ?? stand
  // The outbox is left out where it can be, so that storing a long page holds up no scan.
  const touchesOutbox = page?.reset || page?.deleted.length
  const store = () =>
    write(
      ALL_STORES.filter(store => touchesOutbox || store !== 'outbox'),
      async tx => {
        // The phone may have been paired anew, revoked or set to another event while the reply was under way.
        const now = await phoneIn(tx)
        if (JSON.stringify([now.identity, now.fairTag]) !== JSON.stringify([identity, phone.fairTag])) return 'more'
        if (roster) await applyRosterPage(tx, roster)
        if (roster?.deleted.length) await forgetSentOf(tx, roster.deleted)
        if (stand) await applyStandPage(tx, stand)
        if (page?.reset) await resendAcknowledged(tx)
        await changePhone(tx, changes)
        return page?.remaining ? 'more' : 'done'
      },
      'relaxed',
    )
  // A page that starts afresh removes everything, and so says nothing of who was erased.
  return stand && !stand.reset && !stand.isResealed ? sweepingDrafts(phone, store) : store()
}

/** At an identity's first sync of an event, and whenever the server has been restored. */
function meetServer(asker: Identity, epoch: string | undefined): Promise<void> {
  return write(['meta', 'outbox', 'pictures'], async tx => {
    const { identity, epoch: held, roster } = await phoneIn(tx)
    if (identity?.id !== asker.id) return
    await markAccepted(tx, identity)
    await changePhone(tx, { epoch })
    // A phone that holds no epoch yet cannot rule out a restore, unless it has a cursor to be told by.
    if (held ? held !== epoch : !roster) await resendAcknowledged(tx)
    await adoptForgotten(tx)
    await dropFormer(tx)
  })
}
