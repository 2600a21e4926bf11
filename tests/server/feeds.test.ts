import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { makeCertificate } from '../support/certificate'
import { client, createFair, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { connect } from '../support/feed'
import { folderForTest, serverForFile, serverForTest } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'

const server = await serverForFile()

async function setUp({ url } = server) {
  const fair = await createFair(url)
  const door = await fair.pair({ role: 'door' }, 'Dana')
  const clientId = randomUUID()
  return {
    fair,
    door,
    clientId,
    listen: (more = {}, at = url) => connect(at, fair, { ...more, headers: { 'Client-ID': clientId, ...more.headers } }),
    async scan(code, more) {
      const scan = scanOf(code, more)
      await door.scan(scan)
      return scan
    },
  }
}

it("sends its event's new scans, and lists its devices, in barcode-server's shape", async () => {
  const { fair, door, listen, scan } = await setUp()
  await scan(OMAR.code)
  const listener = await listen()
  await (await setUp()).scan(INES.code)
  const zoe = await scan(ZOE.code, { scannedAt: '2020-08-03T10:00:00Z' })
  await listener.hears(zoe)
  const device = { name: 'Dana', path: `/devices/${door.id}`, vendorId: '0000', productId: '0000' }
  expect(listener.heard).toMatchObject([{ serverId: fair.id, date: '2020-08-03T10:00:00.000+00:00', device, barcode: ZOE.code }])
  expect((await fair.admin('GET', `${fair.path}/feed/devices`)).body).toEqual([device])
})

it('replays what a Client-ID missed, unless it drops the queue', async () => {
  const { door, listen, scan } = await setUp()
  const first = await listen()
  await first.hears(await scan(ZOE.code))
  await first.leave()
  const missed = Array.from({ length: 250 }, (_, index) => scanOf(`CODE-${index}`))
  await door.scan(...missed)
  const second = await listen()
  await second.hears(...missed)
  await second.leave()
  await scan(OMAR.code)
  const third = await listen({ headers: { 'Drop-Event-Queue': '' } })
  await third.hears(await scan(INES.code))
})

it('sends again what a dead connection never confirmed, to the one that replaces it', async () => {
  const { listen, scan } = await setUp()
  const dead = await listen({ autoPong: false })
  const zoe = await scan(ZOE.code)
  await dead.hears(zoe)
  await (await listen()).hears(zoe)
  expect(await dead.closed).toBe(4409)
})

it('sends undos only to a client that asks for changes', async () => {
  const { fair, listen, scan } = await setUp()
  const plain = await listen()
  const zoe = await scan(ZOE.code)
  const [undo, omar] = [await scan(ZOE.code, { undoes: zoe.id }), await scan(OMAR.code)]
  await plain.hears(zoe, omar)
  await (await connect(server.url, fair, { query: '?changes&after=0' })).hears(zoe, undo, omar)
})

it('takes the token from the address of a WebSocket, and of nothing else', async () => {
  const { fair, clientId } = await setUp()
  const query = `?X-Auth-Token=${ADMIN_TOKEN}&Client-ID=${clientId}`
  const socket = new globalThis.WebSocket(`${server.url}/api/v1${fair.path}/feed${query}`)
  await once(socket, 'open')
  const [known] = (await fair.admin('GET', `${fair.path}/feed/clients`)).body.items
  expect(known).toMatchObject({ clientId, connected: true })
  expect((await client(server.url)('GET', `${fair.path}/guests${query}`)).status).toBe(401)

  const closed = once(socket, 'close')
  await fair.admin('DELETE', `${fair.path}/feed/clients/${known.id}`)
  expect((await closed)[0].code).toBe(4410)
  expect((await fair.admin('GET', `${fair.path}/feed/clients`)).body.items).toEqual([])
})

it("refuses a handshake without an organiser's token, or with a bad Client-ID", async () => {
  const { door, listen } = await setUp()
  await expect(listen({ headers: { 'X-Auth-Token': 'wrong' } })).rejects.toThrow('401')
  await expect(listen({ headers: { 'X-Auth-Token': door.token } })).rejects.toThrow('403')
  await expect(listen({ headers: { 'Client-ID': 'two words' } })).rejects.toThrow('422')
})

it('ends when its token is revoked, and sends no scan made after that', async () => {
  const { fair, listen, scan } = await setUp()
  const organiser = await fair.pair({ role: 'organiser' })
  const listener = await listen({ headers: { 'X-Auth-Token': organiser.token } })
  await fair.admin('DELETE', `/devices/${organiser.id}`)
  await scan(ZOE.code)
  expect([await listener.closed, listener.heard]).toEqual([4401, []])
})

it('goes on from its cursor after a restart, over TLS too', async () => {
  const data = folderForTest()
  const first = await serverForTest({ data })
  const { listen, scan } = await setUp(first)
  const away = await listen({ headers: { 'Client-ID': 'away' } })
  await away.leave()
  const listener = await listen()
  const zoe = await scan(ZOE.code)
  await listener.hears(zoe)
  const omar = await scan(OMAR.code)
  await listener.hears(zoe, omar)
  await first.stop('SIGTERM')
  expect(await listener.closed).toBe(1001)

  const { cert, key } = makeCertificate(folderForTest(), 'fair')
  const second = await serverForTest({ data, flags: ['--tls-cert', cert, '--tls-key', key] })
  await (await listen({ ca: readFileSync(cert), headers: { 'Client-ID': 'away' } }, second.url)).hears(zoe, omar)
})

it('works under --lan, where another computer is sent on to TLS', async () => {
  const lan = await serverForTest({ flags: ['--lan', '--host', '127.0.0.1', '--public-url', 'https://fair.test:8443'] })
  const port = /on this computer: \S+:(\d+)\)/.exec(lan.output())[1]
  const url = `http://127.0.0.1:${port}`
  const { fair, listen, scan } = await setUp({ url })
  const ca = await (await fetch(`${url}/trust/foyer.crt`)).text()
  const listeners = [await listen(), await connect(`https://127.0.0.1:${port}`, fair, { ca, servername: 'fair.test' })]
  const zoe = await scan(ZOE.code)
  for (const listener of listeners) await listener.hears(zoe)
  await expect(listen({ headers: { host: 'fair.test:8443' } })).rejects.toThrow('307')
})

it.each([
  ['', false],
  ['?binary', true],
])('sends binary frames only on request: %j', async (query, isBinary) => {
  const { fair, door } = await setUp()
  const { socket } = await connect(server.url, fair, { query })
  const [[data, wasBinary]] = await Promise.all([once(socket, 'message'), door.scan(scanOf(ZOE.code))])
  expect([JSON.parse(data).guest.name, wasBinary]).toEqual([ZOE.name, isBinary])
})
