import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http'
import { TLSSocket } from 'node:tls'
import { pathOf as apiPath } from '#shared/api/client'
import { hostOf, isLoopback } from './address'
import type { Authority } from './authority'
import { noAuthorityPage, pagePolicy } from './page'
import { TRUST, trustPage } from './trust-page'

type StaticReply = { headers: Record<string, string>; body: string | Buffer }

const pageReply = (body: string, origin?: string): StaticReply => ({
  headers: { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': pagePolicy(origin) },
  body,
})

/** Before it trusts anything, a phone gets the trust page and the certificate. All else is sent on to HTTPS. */
export function withLanRoutes(app: RequestListener, authority: Authority, origin: string): RequestListener {
  const replies = new Map<string, StaticReply>([
    [TRUST.page, pageReply(trustPage(authority, origin), origin)],
    // Safari offers to install this type.
    [TRUST.forApple, { headers: { 'content-type': 'application/x-x509-ca-cert' }, body: authority.root.raw }],
    // Android takes an authority only from its settings, so there it must be a plain download.
    [
      TRUST.file,
      {
        headers: { 'content-type': 'application/octet-stream', 'content-disposition': 'attachment; filename="foyer.crt"' },
        body: authority.root.toString(),
      },
    ],
  ])

  return (request, response) => {
    const path = pathOf(request)
    const reply = replies.get(path)
    if (reply) return send(response, reply)
    // The trust page asks for this from plain HTTP, which is another origin.
    if (path === apiPath('GET /health')) response.setHeader('cross-origin-resource-policy', 'cross-origin')
    if (request.socket instanceof TLSSocket || isFromThisComputer(request)) return app(request, response)
    // Whoever types the bare address is new here. Never permanent: the next start may be without --lan.
    const location = path.startsWith('/') ? origin + request.url : TRUST.page
    response.writeHead(307, { location, 'cache-control': 'no-store' }).end()
  }
}

/** The app's warnings link to the trust page, so without `--lan` its address says what to do instead. */
export function withTrustNotice(app: RequestListener): RequestListener {
  const reply = pageReply(noAuthorityPage())
  return (request, response) => (pathOf(request) === TRUST.page ? send(response, reply) : app(request, response))
}

/** Browsers count localhost as secure, so the organiser's own needs no certificate and stays paired on any network. */
function isFromThisComputer({ socket, headers }: IncomingMessage): boolean {
  return isLoopback(socket.remoteAddress ?? '') && isLoopback(hostOf(`http://${headers.host}`))
}

function pathOf({ url = '' }: IncomingMessage): string {
  return url.replace(/\/?(\?.*)?$/, '')
}

function send(response: ServerResponse, { headers, body }: StaticReply): void {
  response.writeHead(200, { ...headers, 'cache-control': 'no-store' }).end(body)
}
