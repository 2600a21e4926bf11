import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { constants, gunzipSync } from 'node:zlib'

/**
 * The venue's network: a proxy between one phone and the server. `mode` says what becomes of requests:
 * up, down, silent, login (a page that answers 200), redirect, gateway (502) or lose-replies.
 * `rewrite` sees each request first, and keeps it from the server by returning true.
 * The second decoder gets through only if `carriesSecondDecoder`: storing and starting it costs seconds.
 */
export async function startNetwork(serverUrl, { carriesSecondDecoder = true } = {}) {
  const network = { mode: 'up', requests: [], rewrite: undefined }

  const proxy = createServer((incoming, outgoing) => {
    const { mode } = network
    const seen = {
      mode,
      method: incoming.method,
      url: incoming.url,
      headers: incoming.headers,
      body: '',
      bytes: 0,
      reply: [],
      status: undefined,
    }
    network.requests.push(seen)
    incoming.on('data', chunk => (seen.body += chunk))
    if (mode === 'down') return incoming.socket.destroy()
    if (mode === 'silent') return
    if (mode === 'login') return outgoing.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Log in to the Wi-Fi</h1>')
    if (mode === 'redirect') return outgoing.writeHead(302, { location: '/wifi-login' }).end()
    if (mode === 'gateway') return outgoing.writeHead(502).end('Bad gateway')
    if (network.rewrite?.(incoming, outgoing)) return
    if (!carriesSecondDecoder && incoming.url.includes('second-reader')) return outgoing.writeHead(503).end()

    const forwarded = request(serverUrl + incoming.url, { method: incoming.method, headers: incoming.headers }, reply => {
      seen.status = reply.statusCode
      reply.on('data', chunk => (seen.bytes += chunk.length))
      if (incoming.url.startsWith('/api/')) reply.on('data', chunk => seen.reply.push(chunk))
      if (mode === 'lose-replies') incoming.socket.destroy()
      else reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers))
    })
    incoming.pipe(forwarded.on('error', () => incoming.socket.destroy()))
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')

  return Object.assign(network, {
    url: `http://127.0.0.1:${proxy.address().port}`,
    /** The uploads of scans that met the network in this mode. */
    uploads: mode => network.requests.filter(seen => seen.url === '/api/v1/scans' && seen.mode === mode),
    /** All that the API has answered this phone, as text. */
    replies: () =>
      network.requests
        .map(({ reply }) => Buffer.concat(reply))
        .map(bytes => String(bytes[0] === 0x1f ? gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }) : bytes)),
    stop() {
      proxy.close()
      proxy.closeAllConnections()
    },
  })
}
