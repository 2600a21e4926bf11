import type { RequestListener, Server } from 'node:http'
import { findHost, isLoopback, namedHost } from './lan/address'
import { announceLan, watchAddress } from './lan/announce'
import { openAuthority } from './lan/authority'
import { createHttpAndHttpsServer } from './lan/one-port'
import { withLanRoutes, withTrustNotice } from './lan/routes'
import { bracketed, createServer, isWildcardHost, type ListenOptions } from './listen'

/** How devices reach the app. */
interface Site {
  server: Server
  /** Where to listen. */
  host: string
  /** The parts that depend on the port, which with `--port 0` is known only after listening. */
  onPort: (port: number) => {
    publicUrl: string | undefined
    /** Where this computer's browser needs no certificate, if phones do. */
    localUrl?: string
    withRoutes: (app: RequestListener) => RequestListener
    announce?: () => void
  }
}

/** Plain HTTP, or HTTPS with the organiser's own certificate. */
export function plainSite({ host = '127.0.0.1', publicUrl, certFile, keyFile }: ListenOptions): Site {
  return { server: createServer(certFile, keyFile), host, onPort: () => ({ publicUrl, withRoutes: withTrustNotice }) }
}

/** HTTPS for the phones on this network, from an authority in the data folder. */
export function lanSite(options: ListenOptions, dataDir: string, lastOrigin: string | undefined): Site {
  const named = namedHost(options)
  const phonesHost = named ?? findHost(lastOrigin)
  const authority = openAuthority(dataDir, phonesHost)
  const host = options.host ?? (phonesHost.includes(':') ? '::' : '0.0.0.0')

  return {
    server: createHttpAndHttpsServer(authority.tls),
    host,
    onPort(port) {
      const origin = options.publicUrl ?? new URL(`https://${bracketed(phonesHost)}:${port}`).origin
      const hasLoopback = isWildcardHost(host) || isLoopback(host)
      return {
        publicUrl: origin,
        localUrl: hasLoopback ? `http://localhost:${port}` : undefined,
        withRoutes: app => withLanRoutes(app, authority, origin),
        announce() {
          announceLan({ authority, origin, lastOrigin, port, isGuessed: !named })
          watchAddress(phonesHost)
        },
      }
    },
  }
}
