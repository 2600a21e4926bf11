import { Receipts } from '#shared/api/replies'
import { SyncReply } from '#shared/api/sync'
import { deliver, SCANS_PER_BATCH, type Batch } from '#shared/device/deliver'
import { openLink, RequestFailure, type Link } from '#shared/device/link'
import { changesIn, syncPath } from '#shared/device/sync'
import { messageOf } from '#shared/errors'
import { notice } from '../output'
import { describeSilence, forgetFormer, lookUp, markRevoked } from './identity'
import type { Identity, Meta, Store } from './store'

// With the link's patience, sending resumes within ten seconds of the network's return.
const SEND_EVERY_MS = 1000
const PULL_EVERY_MS = 4000

/** Keeps the outbox draining and the roster fresh, starting at once. */
export function startSync(store: Store, link: Link) {
  const current = () => store.meta().identity as Identity
  let lastFault: string | undefined
  let wasHealthy = true
  const unknown = new Set<string>()

  /** Runs `work` now and then at intervals. A call during a run joins that run. */
  function repeat(everyMs: number, work: () => Promise<void>): () => Promise<void> {
    let running: Promise<void> | undefined
    const start = () =>
      (running ??= work()
        .catch((error: unknown) => {
          const isPassing = error instanceof RequestFailure && error.kind !== 'refused'
          if (!isPassing && lastFault !== messageOf(error)) notice((lastFault = messageOf(error)))
        })
        .finally(() => {
          running = undefined
          if (wasHealthy === link.isHealthy()) return
          wasHealthy = !wasHealthy
          notice(
            wasHealthy ? 'The server answers again.' : `${describeSilence(current().server)} Scans are kept, and sent later.`,
          )
        }))
    setInterval(start, everyMs).unref()
    void start()
    return start
  }

  async function as(identity: Identity, work: () => Promise<void>): Promise<void> {
    try {
      await work()
    } catch (error) {
      if (!(error instanceof RequestFailure) || error.kind !== 'unauthorised') throw error
      if (error.code === 'revoked_token') return markRevoked(store, identity.id, error.message)
      // The server may only have been started on the wrong data.
      if (!unknown.has(identity.id)) notice('The server does not know this station. It goes on offline, and keeps its scans.')
      unknown.add(identity.id)
    }
  }

  function drain(identity: Identity, way: Link): Promise<void> {
    const { id, token, grant } = identity
    async function post(batch: Batch) {
      // An organiser's scan names its event, which the station may not have known at the time.
      const scans = batch.map(({ body }) => ({ eventId: grant?.eventId, ...body }))
      return (await way.request({ path: '/scans', token, body: { scans } }, Receipts)).results
    }
    const acknowledge: Store['acknowledge'] = async (sent, receipts) => {
      await store.acknowledge(sent, receipts)
      for (const { outcome, reason } of receipts)
        if (outcome === 'rejected') notice(`The server rejected a scan, which is set aside: ${reason}`)
    }
    return as(identity, async () => {
      for (let after = ''; ;) {
        const [first, ...others] = store.unsentOf(id, SCANS_PER_BATCH, after)
        if (!first) return
        await deliver([first, ...others], post, acknowledge)
        after = (others.at(-1) ?? first).id
      }
    })
  }

  let learning: Promise<void> | undefined
  /** Completes an identity whose token was given with no network, and hands it the scans made since. */
  async function known(): Promise<Identity> {
    const identity = current()
    if (identity.grant?.eventId) return identity
    await (learning ??= as(identity, async () => {
      const found = await lookUp(link, identity.token)
      store.write(() => {
        store.renameOwner(identity.id, found.id)
        store.change({ identity: { ...identity, ...found, revoked: false } })
      })
    }).finally(() => (learning = undefined)))
    return current()
  }

  async function pullPage({ id, token, grant }: Identity): Promise<'more' | 'done'> {
    if (!grant?.eventId) return 'done'
    const held = store.meta()
    const askedAt = Date.now()
    const reply = await link.request({ path: syncPath(grant, held, store.count('unsent')), token }, SyncReply)
    // A revocation has wiped what this reply builds on.
    if (store.meta().fairTag !== held.fairTag) return 'more'
    const changes: Meta = changesIn(reply, held, askedAt)
    // A server that was started on the wrong data for a while signs nobody out for good.
    if (current().revoked) changes.identity = { ...current(), revoked: false }
    if (Object.keys(changes).length === 0) return 'done'
    const page = reply.roster ?? reply.stand
    store.write(() => {
      if (reply.roster) store.applyRosterPage(reply.roster)
      if (page?.reset) store.resendAcknowledged(id)
      store.change(changes)
    })
    if (reply.roster && changes.roster?.complete && !held.roster?.complete) notice('The guest list is stored: ready for offline.')
    return page?.remaining ? 'more' : 'done'
  }

  const send = repeat(SEND_EVERY_MS, async () => {
    const identity = await known()
    if (!identity.revoked) await drain(identity, link)
  })
  const pull = repeat(PULL_EVERY_MS, async () => {
    const identity = await known()
    await as(identity, async () => {
      while ((await pullPage(identity)) === 'more');
    })
  })
  // Each goes to its own server, apart from the present one's scans, which it must not hold up.
  const sendFormer = repeat(SEND_EVERY_MS, async () => {
    const { former = [] } = store.meta()
    await Promise.all(
      former.map(async identity => {
        await drain(identity, openLink(identity.server))
        if (store.unsentOf(identity.id, 1).length === 0) forgetFormer(store, identity.id)
      }),
    )
  })

  return {
    pull,
    /** One last try. The first run may have begun before the last scan was stored. */
    async finish(): Promise<void> {
      await Promise.all([send(), sendFormer(), store.meta().roster?.complete || pull()])
      if (link.isHealthy()) await send()
    },
  }
}
