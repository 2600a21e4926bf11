import type { H3Event } from 'h3'
import { useInstallation } from '../installation'
import { callerOf, hostAskedFor, isSecure } from '../proxies'
import { refusal } from '../refusal'

/** Where a request came from, for limits on callers without a token. One subscriber has a whole /64 of IPv6 to choose from. */
export function addressOf({ node: { req } }: H3Event): string {
  const caller = callerOf(req, useInstallation().proxies)
  if (!caller) return 'unknown'
  return 'parts' in caller
    ? `${caller.parts
        .slice(0, 4)
        .map(part => part.toString(16))
        .join(':')}::/64`
    : caller.toString()
}

/** The origin to put into links and signs. */
export function originOf({ node: { req } }: H3Event): string {
  const { publicUrl, proxies } = useInstallation()
  const origin = publicUrl ?? URL.parse(`${isSecure(req, proxies) ? 'https' : 'http'}://${hostAskedFor(req, proxies)}`)?.origin
  if (!origin) throw refusal('bad_input.no_host')
  return origin
}
