import { createClient, type Client } from '#shared/api/client'
import { t } from '#shared/i18n'
import { describeProblem, messageOf } from '#shared/problem'
import { pull } from '#shared/sync/pull'
import { coalesce, drain } from '#shared/sync/send'
import type { Device } from '#shared/sync/store'
import { notice } from '../../terminal'
import { describeUnreachable } from './identity'
import type { Store } from './store'

// With the client's timeout, sending resumes within ten seconds of the network's return.
const SEND_EVERY_MS = 1000
const PULL_EVERY_MS = 4000

/** Runs the sync engine from now on, and reports its failures. */
export function startSync(store: Store, api: Client, server: string) {
  let lastFault: string | undefined
  let wasHealthy = true

  const device: Device = {
    store,
    clientOf: identity => (identity?.server && identity.server !== server ? createClient(identity.server) : api),
    onRefused({ id }, { code, message }) {
      const isPresent = id === store.state().identity?.id
      if (code === 'revoked_token')
        notice(t(isPresent ? 'command.station.tokenRevoked' : 'command.station.earlierTokenRevoked', { reason: message }))
      else if (isPresent) notice(t('command.station.unknownToServer'))
    },
    onReceipts(receipts) {
      for (const { outcome, reason, code, params } of receipts)
        if (outcome === 'rejected')
          notice(t('command.station.scanSetAside', { reason: describeProblem({ code, params }, reason) }))
    },
    async aroundPage(before, { roster }, storePage) {
      const result = await storePage()
      if (roster && store.state().roster?.complete && !before.roster?.complete) notice(t('command.station.rosterStored'))
      return result
    },
  }

  function repeat(everyMs: number, work: () => Promise<unknown>): () => Promise<void> {
    const run = coalesce(async () => {
      await work().catch((error: unknown) => lastFault === messageOf(error) || notice((lastFault = messageOf(error))))
      if (wasHealthy === api.isHealthy()) return
      wasHealthy = !wasHealthy
      notice(wasHealthy ? t('command.station.online') : t('command.station.offline', { reason: describeUnreachable(server) }))
    })
    setInterval(run, everyMs).unref()
    return run
  }

  const pullNow = repeat(PULL_EVERY_MS, () => pull(device))
  const send = repeat(SEND_EVERY_MS, () => drain(device, 'items'))
  const sendElsewhere = repeat(SEND_EVERY_MS, () => drain(device, 'other-servers'))
  const firstPull = pullNow()
  void send()

  return {
    device,
    firstPull,
    /** One last try, repeated while it makes progress: after a restore, scans are first reassigned to another identity. */
    async finish(): Promise<void> {
      const elsewhere = sendElsewhere()
      await firstPull
      if (api.isHealthy() && !store.state().roster?.complete) await pullNow()
      const progress = () => JSON.stringify([store.count('unsent'), store.state().former])
      for (let before = ''; before !== progress() && (before === '' || api.isHealthy());) {
        before = progress()
        await send()
      }
      await elsewhere
    },
  }
}
