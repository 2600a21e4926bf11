import { lookup } from 'node:dns'
import { isIP, type LookupFunction } from 'node:net'
import ipaddr from 'ipaddr.js'
import { problem, type Problem } from '#shared/problem'
import { Refusal } from '#server/platform/refusal'

const PRIVATE_RANGES = ['private', 'loopback', 'uniqueLocal', 'carrierGradeNat']
const GLOBAL_UNICAST = ipaddr.parseCIDR('2000::/3')
const NAT64 = ipaddr.parseCIDR('64:ff9b::/96')

/** Why the server may not connect to this address, if so. Link-local ones, where clouds keep their keys, are never allowed. */
export function addressProblem(address: string, allowsPrivate: boolean): Problem | undefined {
  const range = rangeOf(address)
  if (range === 'unicast') return undefined
  if (!PRIVATE_RANGES.includes(range)) return problem('refused_target.reserved', { address })
  return allowsPrivate ? undefined : problem('refused_target.private', { address })
}

function rangeOf(address: string): string {
  if (!ipaddr.isValid(address)) return 'reserved'
  const ip = ipaddr.process(address)
  if (ip.kind() === 'ipv4') return ip.range()
  if (ip.match(NAT64)) return ipaddr.fromByteArray(ip.toByteArray().slice(12)).range()
  return ip.range() === 'unicast' && !ip.match(GLOBAL_UNICAST) ? 'reserved' : ip.range()
}

const hostOf = ({ hostname }: URL) => hostname.replace(/^\[|\]$/g, '')

/** The same for a URL whose host is an IP address. A host name is checked at each DNS look-up. */
export function urlProblem(url: URL, allowsPrivate: boolean): Problem | undefined {
  return isIP(hostOf(url)) ? addressProblem(hostOf(url), allowsPrivate) : undefined
}

/** Options for a socket that reaches only allowed addresses. The DNS result that is checked is the one that it connects to. */
export function guardedTarget(url: URL, allowsPrivate: boolean): { host: string; lookup: LookupFunction } {
  const fault = urlProblem(url, allowsPrivate)
  if (fault) throw new Refusal(fault)
  return {
    host: hostOf(url),
    lookup: (name, options, answer) =>
      lookup(name, options, (error, found, family) => {
        if (error) return answer(error, found, family)
        const addresses = typeof found === 'string' ? [found] : found.map(({ address }) => address)
        const [refused] = addresses.flatMap(address => addressProblem(address, allowsPrivate) ?? [])
        answer(refused ? new Refusal(refused) : null, found, family)
      }),
  }
}
