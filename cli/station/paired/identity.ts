import { createHash, randomUUID } from 'node:crypto'
import { hostname } from 'node:os'
import * as v from 'valibot'
import { Event } from '#shared/api/events'
import { Grant, GrantLabel, PairedDevice } from '#shared/api/pairing'
import { listOf } from '#shared/api/replies'
import { parseWebUrl } from '#shared/codes/classify'
import { parseInviteSecret } from '#shared/codes/invite'
import { openLink, RequestFailure, type Link } from '#shared/device/link'
import { parseOrigin } from '../../flags'
import type { Flags } from '../flags'
import { notice } from '../output'
import type { Identity, Store } from './store'

// A station that starts without a network must soon take scans all the same.
const FIRST_PATIENCE_MS = 2000
const OwnDevice = v.omit(PairedDevice, ['token'])

/** Settles who this station is, from its flags and what it has stored. */
export async function establish(store: Store, flags: Flags): Promise<{ identity: Identity; link: Link }> {
  const { identity: held, former = [] } = store.meta()
  const inviteLink = parseWebUrl(flags.invite ?? '')
  const server = parseOrigin('--server', flags.server) ?? inviteLink?.origin ?? held?.server
  if (!server) throw new Error("Give Foyer's address with --server.")
  const link = openLink(server)

  let identity = held
  if (flags.invite) identity = await pair(store, link, server, inviteLink?.hash.slice(1) ?? flags.invite, flags.name)
  else if (flags.token && flags.token !== held?.token)
    identity = former.find(({ token }) => token === flags.token) ?? (await adopt(link, server, flags.token))
  if (!identity) throw new Error('This station is not paired yet. Give --invite or --token.')
  become(store, { ...identity, server })
  return { identity: { ...identity, server }, link }
}

/** Asks the server whose token this is. An organiser with no event scans for the newest. */
export async function lookUp(link: Link, token: string, patienceMs?: number): Promise<{ id: string; grant: Grant }> {
  const { id, ...device } = await link.request({ path: '/device', token, patienceMs }, OwnDevice)
  const grant = v.parse(Grant, device)
  checkRole(grant)
  grant.eventId ??= (await link.request({ path: '/events?limit=1', token, patienceMs }, listOf(Event))).items[0]?.id ?? null
  return { id, grant }
}

/** The server refused this token. The guests go; what is unsent stays. */
export function markRevoked(store: Store, id: string, reason: string): void {
  const { identity } = store.meta()
  if (identity?.id === id && identity.revoked) return
  store.write(() => {
    if (identity?.id === id) {
      store.forgetEvent()
      store.change({ identity: { ...identity, revoked: true } })
    } else forgetFormer(store, id)
  })
  notice(`${identity?.id === id ? '' : 'An earlier pairing: '}${reason} Its unsent scans are kept for --save-outbox.`)
}

/** Drops the token and the sent scans of an earlier identity. */
export function forgetFormer(store: Store, id: string): void {
  store.write(() => {
    store.forgetSentOf(id)
    store.change({ former: store.meta().former?.filter(earlier => earlier.id !== id) })
  })
}

/** A certificate that is not trusted looks like no answer at all. */
export function describeSilence(server: string): string {
  return `${server} does not answer${server.startsWith('https:') ? ', or its certificate needs NODE_EXTRA_CA_CERTS' : ''}.`
}

async function pair(store: Store, link: Link, server: string, text: string, name = `Station ${hostname()}`): Promise<Identity> {
  const secret = parseInviteSecret(text)
  if (!secret) throw new Error("--invite must be an invite's link, or its code of 12 letters.")
  const invite = createHash('sha256').update(secret.code).digest('hex')
  const { identity, nonce = randomUUID() } = store.meta()
  // The same command line must start again with no network.
  if (identity?.invite === invite) return identity
  // Stored before it is sent, so that a retry after a lost reply sends the same one.
  store.change({ nonce })
  try {
    checkRole(await link.request({ path: '/invites/preview', body: { invite: text, nonce } }, GrantLabel))
    const device = await link.request({ path: '/devices', body: { invite: text, name, nonce } }, PairedDevice)
    return { id: device.id, token: device.token, grant: v.parse(Grant, device), server, invite }
  } catch (error) {
    if (!(error instanceof RequestFailure) || error.kind !== 'unreachable') throw error
    throw new Error(`Cannot pair: ${describeSilence(server)}`, { cause: error })
  }
}

async function adopt(link: Link, server: string, token: string): Promise<Identity> {
  if (!/^[!-~]+$/.test(token)) throw new Error('The token holds a space or a character that no token has.')
  try {
    return { ...(await lookUp(link, token, FIRST_PATIENCE_MS)), server, token }
  } catch (error) {
    if (!(error instanceof RequestFailure) || error.kind === 'unauthorised' || error.kind === 'refused') throw error
    return { id: randomUUID(), server, token }
  }
}

function become(store: Store, next: Identity): void {
  const { identity, former = [] } = store.meta()
  const earlier = [...former, ...(identity && !identity.revoked ? [identity] : [])].filter(({ id }) => id !== next.id)
  store.write(() => {
    if (identity && identity.id !== next.id) {
      store.forgetEvent()
      store.forgetSentOf(identity.id)
    }
    store.change({ identity: next, former: earlier })
  })
}

function checkRole({ role }: Pick<Grant, 'role'>): void {
  if (role === 'guest') throw new RequestFailure('refused', 'A station is a door or a stand, and cannot pair as a guest.')
}
