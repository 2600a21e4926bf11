import type { RequestListener, Server } from 'node:http'
import { plainFront } from './lan/routes'
import { createServer, type SiteFlags } from './listen'

/** How devices reach the app. */
export interface Site {
  server: Server
  /** Where to listen. */
  host: string
  /** What follows once the port is known. */
  at: (port: number) => {
    publicUrl: string | undefined
    /** Where this computer's browser needs no certificate, if phones do. */
    localUrl?: string
    front: (app: RequestListener) => RequestListener
    announce?: () => void
  }
}

/** Plain HTTP, or HTTPS with the organiser's own certificate. */
export function plainSite({ host = '127.0.0.1', publicUrl, certFile, keyFile }: SiteFlags): Site {
  return { server: createServer(certFile, keyFile), host, at: () => ({ publicUrl, front: plainFront }) }
}
