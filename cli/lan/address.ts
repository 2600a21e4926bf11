import { BlockList, isIP } from 'node:net'
import { networkInterfaces } from 'node:os'
import { parseWebUrl } from '#shared/codes/classify'
import { t } from '#shared/i18n'
import { bracketed, isWildcardHost, type ListenOptions } from '../listen'

/** Containers, virtual machines and VPNs: no phone in the hall is on these. */
const VIRTUAL = /^(docker|br-|veth|virbr|vmnet|vmware|vbox|virtualbox|podman|cni|lx[cd]|u?tun|tap|wg|tailscale|zt|zerotier)/i
const PRIVATE = /^(10\.|172\.(1[6-9]|2\d|3[01])\.|192\.168\.)/
/** What a computer gives itself when no router answers. */
const SELF_ASSIGNED = /^169\.254\./
const LOOPBACK = new BlockList()
LOOPBACK.addSubnet('127.0.0.0', 8)
LOOPBACK.addAddress('::1', 'ipv6')

/** This computer's addresses on real networks, the likeliest first. */
export function lanAddresses(): string[] {
  return Object.entries(networkInterfaces())
    .flatMap(([name, addresses = []]) => (VIRTUAL.test(name) ? [] : addresses))
    .filter(({ family, internal, address }) => family === 'IPv4' && !internal && !SELF_ASSIGNED.test(address))
    .map(({ address }) => address)
    .toSorted((a, b) => Number(PRIVATE.test(b)) - Number(PRIVATE.test(a)))
}

/** The name or address that the flags give to phones, if they give one. */
export function namedHost({ host, publicUrl, certFile, keyFile }: ListenOptions): string | undefined {
  if (certFile ?? keyFile) throw new Error(t('command.lan.ownCertificate'))
  if (publicUrl?.startsWith('http:')) throw new Error(t('command.lan.needsHttps'))
  if (publicUrl) return checkHostForPhones(hostOf(publicUrl), `--public-url ${publicUrl}`)
  if (host && !isWildcardHost(host)) return checkHostForPhones(hostOf(`https://${bracketed(host)}`), `--host ${host}`)
  return undefined
}

/** Stays at the last address while this computer has it, since phones and signs hold that one. */
export function findHost(lastOrigin: string | undefined): string {
  const addresses = lanAddresses()
  const host = addresses.find(address => address === hostOf(lastOrigin ?? '')) ?? addresses[0]
  if (!host) throw new Error(t('command.lan.noNetwork'))
  return host
}

export function isLoopback(host: string): boolean {
  return isIP(host) ? LOOPBACK.check(host, isIP(host) === 6 ? 'ipv6' : 'ipv4') : /(^|\.)localhost$/.test(host)
}

export function hostOf(url: string): string {
  return parseWebUrl(url)?.hostname.replace(/^\[|\]$/g, '') ?? ''
}

function checkHostForPhones(host: string, flag: string): string {
  if (!isIP(host) && !/^[a-z\d-]+(\.[a-z\d-]+)*$/.test(host)) throw new Error(t('command.lan.badHost', { flag }))
  if (isLoopback(host) || isWildcardHost(host)) throw new Error(t('command.lan.unreachableHost', { flag }))
  return host
}
