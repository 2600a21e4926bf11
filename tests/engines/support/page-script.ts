import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { text } from 'node:stream/consumers'
import { installCamera } from '../../browser/support/camera'

/** Runs in the page. Local storage outlasts a reload, and needs no network. */
function recordErrors() {
  const record = error => localStorage.setItem(`uncaught ${error}`, String(error?.stack))
  addEventListener('error', event => record(event.error ?? event.message))
  addEventListener('unhandledrejection', event => record(event.reason))
}

// WebKit collects a `mediaDevices` that nobody holds, and the painted camera with it.
const SCRIPT = `window.heldDevices = navigator.mediaDevices; (${installCamera})(); (${recordErrors})()`
const HASH = `'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`

/**
 * Stands before the server and writes the painted camera into each page, because WebKit's driver has no init script.
 * The service worker stores that page, so the camera is there offline too.
 */
export async function addPageScript(serverUrl) {
  const relay = createServer((incoming, outgoing) => {
    const isPage = !/^\/api\/|\.(?!html)\w+(\?|$)/.test(incoming.url)
    const headers = { ...incoming.headers, ...(isPage && { 'accept-encoding': 'identity' }) }
    const forwarded = request(serverUrl + incoming.url, { method: incoming.method, headers }, async reply => {
      reply.on('error', () => outgoing.destroy())
      // The HTTP cache must not stand in for the service worker.
      reply.headers['cache-control'] = 'no-store'
      delete reply.headers.etag
      if (!reply.headers['content-type']?.startsWith('text/html'))
        return reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers))
      delete reply.headers['content-length']
      const policy = reply.headers['content-security-policy'].replace('script-src', `script-src ${HASH}`)
      const html = await text(reply).catch(() => '')
      outgoing
        .writeHead(reply.statusCode, { ...reply.headers, 'content-security-policy': policy })
        .end(html.replace(/<meta charset[^>]*>/, charset => `${charset}<script>${SCRIPT}</script>`))
    })
    outgoing.once('close', () => outgoing.writableFinished || forwarded.destroy())
    incoming.pipe(forwarded.on('error', () => incoming.socket.destroy()))
  })
  // The phone's network must never send down a connection that this end is closing.
  relay.keepAliveTimeout = 0
  await once(relay.listen(0, '127.0.0.1'), 'listening')
  return { url: `http://127.0.0.1:${relay.address().port}`, stop: () => relay.close().closeAllConnections() }
}
