import { createHash, randomUUID } from 'node:crypto'
import { hostname } from 'node:os'
import { createClient, RequestFailure, type Client } from '#shared/api/client'
import { SYNC_VERSION } from '#shared/api/sync'
import { parseWebUrl } from '#shared/codes/classify'
import { parseInviteSecret } from '#shared/codes/invite'
import { t } from '#shared/i18n'
import type { Role } from '#shared/roles'
import { become, EVERYTHING, pairingNonce } from '#shared/sync/identities'
import { parseOrigin } from '../../flags'
import type { Flags } from '../flags'
import type { StationIdentity, Store } from './store'

// A station that starts without a network must soon take scans all the same.
const FIRST_TIMEOUT_MS = 2000

/** Works out who this station is, from its flags and what it has stored. */
export async function resolveIdentity(
  store: Store,
  flags: Flags,
): Promise<{ identity: StationIdentity; api: Client; server: string }> {
  const { identity: stored, former = [] } = store.state()
  const inviteLink = parseWebUrl(flags.invite ?? '')
  const server = parseOrigin('--server', flags.server) ?? inviteLink?.origin ?? stored?.server
  if (!server) throw new Error(t('command.station.serverMissing'))
  const api = createClient(server)

  let found = stored
  if (flags.invite) found = await pair(store, api, server, inviteLink?.hash.slice(1) ?? flags.invite, flags.name)
  else if (flags.token && flags.token !== stored?.token)
    found = former.find(({ token }) => token === flags.token) ?? (await lookUp(api, flags.token))
  if (!found) throw new Error(t('command.station.notPaired'))
  const identity = { ...found, server }
  await store.write(EVERYTHING, tx => (identity.id === stored?.id ? tx.update({ identity }) : become(tx, identity)))
  return { identity, api, server }
}

/** A certificate that is not trusted looks like no answer at all. */
export function describeUnreachable(server: string): string {
  return t(server.startsWith('https:') ? 'command.station.unreachableOrUntrusted' : 'command.station.unreachable', { server })
}

async function pair(
  store: Store,
  api: Client,
  server: string,
  text: string,
  name = t('command.station.defaultName', { host: hostname() }),
): Promise<StationIdentity> {
  const secret = parseInviteSecret(text)
  if (!secret) throw new Error(t('command.station.badInvite'))
  const invite = createHash('sha256').update(secret.code).digest('hex')
  const { identity } = store.state()
  // The same command line must start again with no network.
  if (identity?.invite === invite) return identity
  const nonce = await pairingNonce(store, randomUUID)
  try {
    checkRole(await api('POST /invites/preview', { body: { invite: text, nonce, version: SYNC_VERSION } }))
    return { ...(await api('POST /devices', { body: { invite: text, name, nonce, version: SYNC_VERSION } })), invite }
  } catch (error) {
    if (!(error instanceof RequestFailure) || error.kind !== 'unreachable') throw error
    throw new Error(t('command.station.cannotPair', { reason: describeUnreachable(server) }), { cause: error })
  }
}

/** Asks the server whose token this is. Until it answers, the id is the station's own and there is no grant. */
async function lookUp(api: Client, token: string): Promise<StationIdentity> {
  if (!/^[!-~]+$/.test(token)) throw new Error(t('command.station.badToken'))
  try {
    const device = await api('GET /device', { token, timeoutMs: FIRST_TIMEOUT_MS })
    checkRole(device)
    return { ...device, token }
  } catch (error) {
    if (!(error instanceof RequestFailure) || error.kind === 'unauthorised' || error.kind === 'refused') throw error
    return { id: randomUUID(), token }
  }
}

export function checkRole({ role }: { role?: Role }): void {
  if (role === 'guest') throw new Error(t('command.station.guestInvite'))
}
