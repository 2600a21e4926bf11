import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { text } from 'node:stream/consumers'

/**
 * Stands before the server and adds `report-uri` to its content security policy. Only a report tells of a violation in a worker,
 * or of one whose error was caught. Reports come straight here, so they arrive while the phone's network is down.
 */
export async function hearViolations(serverUrl, tell) {
  const relay = createServer(async (incoming, outgoing) => {
    if (incoming.url === '/violation') {
      tell(`Broke the content security policy: ${await text(incoming).catch(() => '')}`)
      return outgoing.end()
    }
    const forwarded = request(serverUrl + incoming.url, { method: incoming.method, headers: incoming.headers }, reply => {
      reply.headers['content-security-policy'] += `; report-uri ${url}/violation`
      reply.on('error', () => outgoing.destroy()).pipe(outgoing.writeHead(reply.statusCode, reply.headers))
    })
    outgoing.once('close', () => outgoing.writableFinished || forwarded.destroy())
    incoming.pipe(forwarded.on('error', () => incoming.socket.destroy()))
  })
  // The phone's network must never send down a connection that this end is closing.
  relay.keepAliveTimeout = 0
  await once(relay.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${relay.address().port}`
  return { url, stop: () => relay.close().closeAllConnections() }
}

/** For a browser that reaches the server directly. Its console tells of what a page was refused. */
export function readViolations(browser, tell) {
  return browser.on('context', context =>
    context.on('console', message => /Content.Security.Policy/i.test(message.text()) && tell(message.text())),
  )
}
