import { getRequestHeader, type H3Event } from 'h3'
import * as v from 'valibot'
import type { Operation } from '#shared/api/operation'
import type { Role } from '#shared/roles'
import { isOfDeletedEvent } from '#server/features/erasure/delete-event'
import { findEvent } from '#server/features/events/events'
import { deviceWithToken } from '#server/features/pairing/devices'
import { findStand } from '#server/features/stands/stands'
import type { DeviceRow } from '#server/platform/db/schema'
import { readQuery } from '#server/platform/http/request'
import { asksForWebSocket } from '#server/platform/http/upgrade'
import { useInstallation } from '#server/platform/installation'
import { refusal } from '#server/platform/refusal'

export interface Caller {
  role: Role
  /** Missing for the admin token, which is an organiser but no device. */
  device?: DeviceRow
  /** The one event that it may reach. Missing for an organiser of all events. */
  eventId?: string
}

const TokenQuery = v.object({ 'X-Auth-Token': v.optional(v.string()) })

/** `X-Auth-Token` is barcode-server's. Only a WebSocket may have it in its address, as a browser gives one no headers. */
function tokenOf(http: H3Event): string | undefined {
  return (
    /^Bearer +(.+)$/i.exec(getRequestHeader(http, 'authorization') ?? '')?.[1] ??
    getRequestHeader(http, 'x-auth-token') ??
    (asksForWebSocket(http.node.req) ? readQuery(http, TokenQuery)['X-Auth-Token'] : undefined)
  )
}

export function hasMetricsToken(http: H3Event): boolean {
  return useInstallation().isMetricsToken(tokenOf(http) ?? '')
}

/** The device behind a request to a public route. A token that no longer counts is like none. */
export async function senderOf(http: H3Event): Promise<DeviceRow | undefined> {
  const token = tokenOf(http)
  const device = token ? await deviceWithToken(useInstallation().db, token) : undefined
  return device?.revokedAt ? undefined : device
}

async function identify(http: H3Event): Promise<Caller> {
  const token = tokenOf(http)
  if (!token) throw refusal('no_token')
  const { db, isAdminToken } = useInstallation()
  if (isAdminToken(token)) return { role: 'organiser' }
  const device = await deviceWithToken(db, token)
  if (!device) throw refusal((await isOfDeletedEvent(db, token)) ? 'revoked_token.event_deleted' : 'unknown_token')
  if (device.revokedAt) throw refusal('revoked_token.by_organiser')
  return { role: device.role, device, eventId: device.eventId ?? undefined }
}

export async function authorise(
  http: H3Event,
  roles: readonly Role[],
  { event, exhibitor }: Record<string, string | undefined>,
  scope: Operation['scope'] = event ? 'own_event' : 'all_events',
): Promise<Caller> {
  const caller = await identify(http)
  if (!roles.includes(caller.role)) throw refusal('forbidden.role', { needed: roles.join(' or '), role: caller.role })

  if (event && caller.eventId && event !== caller.eventId) throw refusal('forbidden.other_event')

  if (caller.role !== 'organiser') {
    if (exhibitor && exhibitor !== caller.device?.exhibitorId) throw refusal('forbidden.other_stand')
    return caller
  }
  if (caller.eventId && scope === 'all_events') throw refusal('forbidden.one_event')
  const { db } = useInstallation()
  if (event && !(await findEvent(db, event))) throw refusal('not_found.event')
  if (exhibitor && (await findStand(db, exhibitor))?.eventId !== event) throw refusal('not_found.stand_in_event')
  return caller
}

/** A help desk prints one badge at a time, since a PDF of all of them would be an export of the list. */
export function checkMayPrint({ role }: Caller, { guest }: { guest?: string }): void {
  if (role !== 'organiser' && guest === undefined) throw refusal('forbidden.all_badges')
}

export function deviceOf({ device }: Caller): DeviceRow {
  if (!device) throw refusal('forbidden.no_device')
  return device
}
