import { bracketed, isEveryNetwork, type SiteFlags } from '../listen'
import type { Site } from '../site'
import { findHost, isLoopback, namedHost } from './address'
import { announceLan, watchAddress } from './announce'
import { openAuthority } from './authority'
import { lanFront } from './routes'
import { createTwoWayServer } from './one-port'

/** HTTPS for the phones on this network, from an authority in the data folder. */
export function lanSite(flags: SiteFlags, dataDir: string, lastOrigin: string | undefined): Site {
  const named = namedHost(flags)
  const phonesHost = named ?? findHost(lastOrigin)
  const authority = openAuthority(dataDir, phonesHost)
  const host = flags.host ?? (phonesHost.includes(':') ? '::' : '0.0.0.0')

  return {
    server: createTwoWayServer(authority.tls),
    host,
    at(port) {
      const origin = flags.publicUrl ?? new URL(`https://${bracketed(phonesHost)}:${port}`).origin
      const hasLoopback = isEveryNetwork(host) || isLoopback(host)
      return {
        publicUrl: origin,
        localUrl: hasLoopback ? `http://localhost:${port}` : undefined,
        front: app => lanFront(app, authority, origin),
        announce() {
          announceLan({ authority, origin, lastOrigin, port, isGuessed: !named })
          watchAddress(phonesHost)
        },
      }
    },
  }
}
