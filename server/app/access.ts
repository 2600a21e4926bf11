import { getQuery, getRequestHeader, type H3Event } from 'h3'
import type { Role } from '#shared/roles'
import type { DeviceRow } from '#server/platform/db/schema'
import { findEvent } from '#server/features/events/events'
import { useInstallation } from '#server/platform/installation'
import { findStand } from '#server/features/stands/stands'
import { deviceWithToken } from '#server/features/pairing/devices'
import { forbidden, notFound, Refusal } from '#server/platform/refusal'
import { textParam } from '#server/platform/http/query'
import { asksForWebSocket } from '#server/platform/http/upgrade'

export interface Caller {
  role: Role
  /** Missing for the admin token, which is an organiser but no device. */
  device?: DeviceRow
}

/** `X-Auth-Token` is barcode-server's. Only a WebSocket may have it in its address, as a browser gives one no headers. */
function tokenOf(http: H3Event): string | undefined {
  return (
    /^Bearer +(.+)$/i.exec(getRequestHeader(http, 'authorization') ?? '')?.[1] ??
    getRequestHeader(http, 'x-auth-token') ??
    (asksForWebSocket(http.node.req) ? textParam(getQuery(http), 'X-Auth-Token') : undefined)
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
  if (!token) throw new Refusal(401, 'no_token', 'Send a token as "Authorization: Bearer TOKEN".')
  const { db, isAdminToken } = useInstallation()
  if (isAdminToken(token)) return { role: 'organiser' }
  const device = await deviceWithToken(db, token)
  if (!device) throw new Refusal(401, 'unknown_token', 'This token is not known here. Pair the device with a new invite.')
  if (device.revokedAt) throw new Refusal(401, 'revoked_token', 'The organiser revoked this device. Pair it with a new invite.')
  return { role: device.role, device }
}

export async function authorise(
  http: H3Event,
  roles: readonly Role[],
  { event, exhibitor }: Record<string, string | undefined>,
): Promise<Caller> {
  const caller = await identify(http)
  if (!roles.includes(caller.role))
    throw forbidden(`This needs the role ${roles.join(' or ')}, and this device has the role ${caller.role}.`)

  if (caller.role !== 'organiser') {
    if (event && event !== caller.device?.eventId) throw forbidden('This device belongs to another event.')
    if (exhibitor && exhibitor !== caller.device?.exhibitorId) throw forbidden('This device belongs to another stand.')
    return caller
  }
  const { db } = useInstallation()
  if (event && !(await findEvent(db, event))) throw notFound('event')
  if (exhibitor && (await findStand(db, exhibitor))?.eventId !== event) throw notFound('stand in this event')
  return caller
}

export function deviceOf({ device }: Caller): DeviceRow {
  if (!device) throw forbidden('This needs a paired device. The admin token is none.')
  return device
}
