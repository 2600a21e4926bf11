import type { IncomingMessage } from 'node:http'
import { isIP, type Socket } from 'node:net'
import ipaddr from 'ipaddr.js'

type Address = ipaddr.IPv4 | ipaddr.IPv6

/** The networks whose X-Forwarded headers count. */
export interface Proxies {
  includes: (address: Address) => boolean
  sent: (request: IncomingMessage) => boolean
}

const LOOPBACK = ['127.0.0.0/8', '::1']
const WORDS = new Map([
  ['loopback', LOOPBACK],
  ['private', [...LOOPBACK, '10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', 'fc00::/7']],
])

/** Reads the value of `--trust-proxy`. */
export function parseProxies(list: string | undefined): Proxies | undefined {
  if (!list) return undefined
  const networks = list
    .split(',')
    .flatMap(item => WORDS.get(item.trim()) ?? item.trim())
    .map(parseNetwork)
  const includes = (address: Address) =>
    networks.some(([base, bits]) => base.kind() === address.kind() && address.match(base, bits))
  const judged = new WeakMap<Socket, boolean>()
  return {
    includes,
    sent({ socket }) {
      if (!judged.has(socket)) {
        const peer = parseAddress(socket.remoteAddress)
        judged.set(socket, peer !== undefined && includes(peer))
      }
      return judged.get(socket) === true
    },
  }
}

function parseNetwork(text: string): [Address, number] {
  const [, host = '', prefix] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? []
  const base = isIP(host) ? parseAddress(host) : undefined
  const width = base?.kind() === 'ipv4' ? 32 : 128
  if (!base || Number(prefix ?? width) > width)
    throw new Error(
      `--trust-proxy takes addresses, networks like 10.0.0.0/8, "loopback" or "private", with commas between, and not "${text}".`,
    )
  return [base, Number(prefix ?? width)]
}

/** Some proxies add the port, and a socket on both protocols writes IPv4 as IPv6. */
export function parseAddress(text = ''): Address | undefined {
  const host = text
    .trim()
    .replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2')
    .replace(/%.*/, '')
  return isIP(host) && ipaddr.isValid(host) ? ipaddr.process(host) : undefined
}

/** Each proxy appends its caller, so the list is true from the right as far as the first stranger. */
export function callerOf({ socket, headers }: IncomingMessage, proxies: Proxies | undefined): Address | undefined {
  const hops = String(headers['x-forwarded-for'] ?? '').split(',')
  let caller = parseAddress(socket.remoteAddress)
  while (caller && proxies?.includes(caller)) {
    const before = parseAddress(hops.pop())
    if (!before) break
    caller = before
  }
  return caller
}

/** Whether the browser has HTTPS, with this server or with a proxy. */
export function isSecure(request: IncomingMessage, proxies: Proxies | undefined): boolean {
  if ('encrypted' in request.socket) return true
  // With no proxy named, anyone may say so. A lie only spoils the liar's own links, and an unnamed proxy's stay right.
  return firstOf(request.headers['x-forwarded-proto']) === 'https' && (proxies?.sent(request) ?? true)
}

/** The host and port that the browser asked for. Unchecked text. */
export function hostAskedFor(request: IncomingMessage, proxies: Proxies | undefined): string {
  return (proxies?.sent(request) && firstOf(request.headers['x-forwarded-host'])) || request.headers.host || 'localhost'
}

function firstOf(header: string | string[] | undefined): string | undefined {
  return header?.toString().split(',', 1)[0]?.trim()
}
