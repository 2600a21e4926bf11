import { Event } from '#shared/api/events'
import { listOf } from '#shared/api/replies'
import { SyncReply } from '#shared/api/sync'
import { ALL_STORES, write } from './database'
import { chooseEvent, markRevoked } from './identity'
import { exclusively } from './lock'
import { changePhone, loadPhone, phoneIn, type Phone } from './meta'
import { countItems, forgetSentOf, resendAcknowledged } from './outbox'
import type { Identity } from './records'
import { request, RequestFailure } from './request'
import { applyRosterPage } from './roster'
import { applyStandPage } from './stand'

// The server's clock is known to within half a round trip, so a slow one is no measurement.
const MEASURING_TRIP_MS = 2000
const CLOCK_PRECISION_MS = 250

/** Brings the event, the roster and the clock up to date. Each page is stored as it comes, so a cut costs one page. */
export function pull(): Promise<void> {
  return exclusively('pull', async () => {
    while ((await pullOnce(await loadPhone())) === 'more');
  })
}

async function pullOnce(phone: Phone): Promise<'more' | 'done'> {
  const { identity } = phone
  if (!identity) return 'done'
  try {
    return await (identity.eventId ? pullPage(phone, identity) : adoptNewestEvent(identity))
  } catch (error) {
    if (!(error instanceof RequestFailure)) throw error
    if (error.kind === 'unauthorised' && !identity.revoked) await markRevoked(identity.id)
    if (error.code !== 'not_found' || identity.role !== 'organiser' || !identity.eventId) return 'done'
    await chooseEvent(null)
    return 'more'
  }
}

async function adoptNewestEvent({ token }: Identity): Promise<'more' | 'done'> {
  const {
    items: [newest],
  } = await request({ path: '/events?limit=1', token }, listOf(Event))
  if (!newest) return 'done'
  if (!(await loadPhone()).identity?.eventId) await chooseEvent(newest.id)
  return 'more'
}

async function pullPage(phone: Phone, identity: Identity): Promise<'more' | 'done'> {
  const { unsent } = await countItems()
  const query = new URLSearchParams({ cursor: phone.roster?.cursor ?? '', fairTag: phone.fairTag ?? '', unsent: String(unsent) })
  const askedAt = Date.now()
  const reply = await request({ path: `/events/${identity.eventId}/sync?${query}`, token: identity.token }, SyncReply)
  const changes = changesIn(reply, phone, askedAt)
  // A server that was started on the wrong data for a while signs nobody out for good.
  if (identity.revoked) changes.identity = { ...identity, revoked: false }
  if (Object.keys(changes).length === 0) return 'done'

  const { roster, stand } = reply
  const page = roster ?? stand
  // The outbox is left out where it can be, so that storing a long page holds up no scan.
  const touchesOutbox = page?.reset || page?.deleted.length
  return write(
    ALL_STORES.filter(store => touchesOutbox || store !== 'outbox'),
    async tx => {
      // The phone may have been paired anew, revoked or set to another event while the reply was under way.
      const now = await phoneIn(tx)
      if (JSON.stringify([now.identity, now.fairTag]) !== JSON.stringify([identity, phone.fairTag])) return 'more'
      if (roster) await applyRosterPage(tx, roster)
      if (roster?.deleted.length) await forgetSentOf(tx, roster.deleted)
      if (stand) await applyStandPage(tx, stand)
      if (page?.reset) await resendAcknowledged(tx, identity.id)
      await changePhone(tx, changes)
      return page?.remaining ? 'more' : 'done'
    },
    'relaxed',
  )
}

function changesIn({ serverTime, fair, fairTag, ...pages }: SyncReply, phone: Phone, askedAt: number): Phone {
  const changes: Phone = fair ? { fair, fairTag } : {}
  const trip = Date.now() - askedAt
  const clockOffset = Math.round(serverTime - askedAt - trip / 2)
  const hasDrifted = trip < MEASURING_TRIP_MS && Math.abs(clockOffset - (phone.clockOffset ?? 0)) > CLOCK_PRECISION_MS + trip / 2
  if (hasDrifted || (phone.clockOffset === undefined && Math.abs(clockOffset) > CLOCK_PRECISION_MS + trip))
    changes.clockOffset = clockOffset
  const roster = pages.roster ?? pages.stand
  if (roster && (roster.cursor !== phone.roster?.cursor || roster.remaining !== phone.roster.remaining)) {
    const complete = roster.remaining === 0 || (phone.roster?.complete === true && !roster.reset && !pages.stand?.isResealed)
    changes.roster = { cursor: roster.cursor, remaining: roster.remaining, complete }
  }
  return changes
}
