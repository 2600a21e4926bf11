import { once } from 'node:events'
import * as http from 'node:http'
import * as https from 'node:https'
import * as net from 'node:net'
import { text } from 'node:stream/consumers'
import * as tls from 'node:tls'
import { Aedes } from 'aedes'

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server.address().port
}

/** A webhook's far end. Set `answer` to a status with headers, or to nothing for silence. */
export async function startReceiver(pem) {
  const receiver = { answer: [200], requests: [], taken: [] }
  const server = (pem ? https : http).createServer(pem ?? {}, async (request, response) => {
    const body = await text(request)
    receiver.requests.push({ path: request.url, headers: request.headers, body, at: Date.now() })
    if (receiver.answer?.[0] === 200) receiver.taken.push(JSON.parse(body))
    // Some receivers do quote what they were sent.
    if (receiver.answer) response.writeHead(...receiver.answer).end(body)
  })
  const port = await listening(server)
  return Object.assign(receiver, {
    port,
    url: `${pem ? 'https' : 'http'}://127.0.0.1:${port}/hook`,
    stop: () => server.close().closeAllConnections(),
  })
}

/** A real MQTT broker, which takes the password `sesame`. While `isDeaf`, it hangs up on a message without acknowledging it. */
export async function startBroker(pem) {
  const broker = { isDeaf: false, connections: 0, published: [] }
  const aedes = await Aedes.createBroker({
    authenticate: (_client, _name, password, done) => done(null, String(password) === 'sesame'),
    authorizePublish(_client, { topic, qos, payload }, done) {
      if (!broker.isDeaf) broker.published.push({ topic, qos, ...JSON.parse(payload) })
      done(broker.isDeaf ? new Error('Deaf') : null)
    },
  })
  const server = (pem ? tls : net).createServer(pem ?? {}, aedes.handle).on('connection', () => broker.connections++)
  const port = await listening(server)
  return Object.assign(broker, {
    port,
    url: `${pem ? 'mqtts' : 'mqtt'}://127.0.0.1:${port}`,
    stop: () => aedes.close(() => server.close()),
  })
}
