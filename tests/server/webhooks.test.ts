import { createHmac } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { describe, expect, it, onTestFinished } from 'vitest'
import { backOffMs } from '#server/features/integrations/delivery-worker'
import { addressProblem, urlProblem } from '#server/features/integrations/guard'
import { makeCertificate } from '../support/certificate'
import { client, createFair, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { soon } from '../support/feed'
import { startBroker, startReceiver } from '../support/receivers'
import { folderForTest, serverForFile, serverForTest } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'

const flags = ['--allow-private-targets']
const server = await serverForFile({ flags })

async function setUp(start = startReceiver, wish = {}, { url } = server) {
  const far = await start()
  onTestFinished(far.stop)
  const fair = await createFair(url)
  const door = await fair.pair({ role: 'door' }, 'Dana')
  const { body: destination } = await fair.admin('POST', `${fair.path}/destinations`, { url: far.url, ...wish })
  const path = `${fair.path}/destinations/${destination.id}`
  const state = async () => (await fair.admin('GET', `${fair.path}/destinations`)).body.items[0]
  const log = async () => (await fair.admin('GET', `${path}/deliveries`)).body.items
  const fails = words => soon(async () => expect((await state()).failure).toContain(words))
  return { far, fair, door, destination, path, state, log, fails }
}

const idsOf = messages => messages.map(({ data }) => data.id)

describe('a webhook', () => {
  it('gets each scan, signed as Standard Webhooks says', async () => {
    const { far, fair, door, destination, log, state } = await setUp()
    const scan = scanOf(ZOE.code)
    await door.scan(scan)
    await soon(async () => expect(await log()).toMatchObject([{ scanId: scan.id, delivered: true, detail: 'HTTP 200' }]))
    const [{ headers, body }] = far.requests
    const signature = createHmac('sha256', Buffer.from(destination.secret.replace('whsec_', ''), 'base64'))
      .update(`${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`)
      .digest('base64')
    expect(headers['webhook-signature']).toBe(`v1,${signature}`)
    expect(JSON.parse(body)).toMatchObject({
      type: 'scan.recorded',
      data: {
        id: scan.id,
        serverId: fair.id,
        barcode: ZOE.code,
        verdict: 'admitted',
        guest: { name: ZOE.name },
        device: { name: 'Dana' },
      },
    })
    expect((await state()).backlog).toBe(0)
  })

  it('is tried again under the same id, no sooner than it asks, and keeps the order', async () => {
    const { far, door, fails } = await setUp()
    far.answer = [429, { 'retry-after': '2' }]
    const scans = [scanOf(ZOE.code), scanOf(OMAR.code)]
    await door.scan(...scans)
    await fails('HTTP 429')
    far.answer = [200]
    await soon(() => expect(idsOf(far.taken)).toEqual(scans.map(({ id }) => id)))
    const [refused, again] = far.requests
    expect(again.headers['webhook-id']).toBe(refused.headers['webhook-id'])
    expect(again.at - refused.at).toBeGreaterThan(1900)
  })

  it("hears of a door's differing verdict, a later conflict and an undo, and not of a verdict that agrees", async () => {
    const { far, door } = await setUp()
    const [zoe, omar, ines] = [ZOE, OMAR, INES].map(({ code }) => scanOf(code))
    await door.scan(zoe, omar, ines)
    await soon(() => expect(far.taken).toHaveLength(3))
    await door.scan({ ...zoe, shown: 'admitted' }, { ...omar, shown: 'unknown_code' })
    const earlier = scanOf(INES.code, { shown: 'admitted', scannedAt: '2020-01-01T10:00:00Z' })
    await door.scan(earlier)
    await door.scan(scanOf(ZOE.code, { undoes: zoe.id }))
    await soon(() =>
      expect(far.taken.slice(3)).toMatchObject([
        { type: 'scan.corrected', data: { id: omar.id, outcome: 'admitted', verdict: 'unknown_code' } },
        { type: 'scan.recorded', data: { id: earlier.id, conflict: false } },
        { type: 'scan.corrected', data: { id: ines.id, conflict: true } },
        { type: 'scan.undone', data: { undoes: zoe.id } },
      ]),
    )
    expect(new Set(far.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(7)
  })

  it('follows no redirect, and moves on when its message is skipped', async () => {
    const { far, fair, door, path, fails, log } = await setUp()
    far.answer = [307, { location: '/elsewhere' }]
    const [skipped, next] = [scanOf(ZOE.code), scanOf(OMAR.code)]
    await door.scan(skipped, next)
    await fails('Redirects are not followed')
    await fair.admin('PATCH', path, { paused: true })
    expect((await fair.admin('POST', `${path}/skip`)).status).toBe(204)
    far.answer = [200]
    await fair.admin('PATCH', path, { paused: false })
    await soon(() => expect(idsOf(far.taken)).toEqual([next.id]))
    expect(far.requests.map(request => request.path)).not.toContain('/elsewhere')
    expect(await log()).toContainEqual(expect.objectContaining({ scanId: skipped.id, detail: 'Skipped by an organiser' }))
  })

  it('is paused by a 410, and later gets what waited without the guest erased since', async () => {
    const { far, fair, door, path, state, log } = await setUp()
    far.answer = [410]
    await door.scan(scanOf(ZOE.code))
    await soon(async () => expect(await state()).toMatchObject({ paused: true, backlog: 1 }))
    await fair.admin('DELETE', `${fair.path}/guests/${(await fair.guests())[0].id}`)
    far.answer = [200]
    await fair.admin('PATCH', path, { url: `${far.url}/new`, paused: false })
    await soon(() => expect(far.taken).toMatchObject([{ data: { barcode: '', guest: null } }]))
    expect(far.requests.at(-1).path).toBe('/hook/new')
    expect(JSON.stringify([await log(), await state(), server.output()])).not.toMatch(new RegExp(`${ZOE.code}|Lindgren`))
  })

  it('holds up neither a door nor another webhook while it is silent', async () => {
    const { far, fair, door, path } = await setUp()
    far.answer = undefined
    await door.scan(scanOf(ZOE.code))
    await soon(() => expect(far.requests).toHaveLength(1))
    const scans = Array.from({ length: 250 }, (_, index) => scanOf(`CODE-${index}`))
    expect(await door.scan(...scans)).toHaveLength(250)
    const other = await startReceiver()
    onTestFinished(other.stop)
    await fair.admin('POST', `${fair.path}/destinations`, { url: other.url, fromStart: true })
    await soon(async () => expect(other.taken).toHaveLength(251))
    expect(idsOf(other.taken)).toEqual((await fair.scans()).map(({ id }) => id))
    expect((await fair.admin('DELETE', path)).status).toBe(204)
  })

  it('is tested on request, with the answer in words', async () => {
    const { far, fair, path, log } = await setUp()
    expect((await fair.admin('POST', `${path}/test`)).body).toMatchObject({ delivered: true })
    expect(far.taken).toMatchObject([{ type: 'test' }])
    far.answer = [500]
    expect((await fair.admin('POST', `${path}/test`)).body).toMatchObject({ delivered: false, detail: 'HTTP 500' })
    expect((await log()).map(({ delivered }) => delivered)).toEqual([false, true])
  })

  it('is refused with its fault, and is not reached through another event', async () => {
    const { far, fair, destination } = await setUp()
    for (const [wish, words] of [
      [{ url: 'no address' }, 'url must'],
      [{ url: far.url, topic: 'a' }, 'for an MQTT broker'],
      [{ url: far.url.replace('http', 'mqtt') }, 'host and port alone'],
      [{ url: `mqtt://127.0.0.1:${far.port}`, topic: 'a/#' }, 'topic must'],
    ])
      expect((await fair.admin('POST', `${fair.path}/destinations`, wish)).body.error.message).toContain(words)
    const other = await createFair(server.url, { guests: [] })
    expect((await fair.admin('DELETE', `${other.path}/destinations/${destination.id}`)).status).toBe(404)
  })
})

describe('a broker', () => {
  it('gets each message at least once, with undos under a topic of their own', async () => {
    const { far, door, fails } = await setUp(startBroker, { username: 'foyer', password: 'sesame', topic: 'fair/scans' })
    const [first, second] = [scanOf(ZOE.code), scanOf(OMAR.code)]
    await door.scan(first)
    await soon(() => expect(far.published).toHaveLength(1))
    far.isDeaf = true
    await door.scan(second, scanOf(ZOE.code, { undoes: first.id }))
    await fails('closed the connection')
    far.isDeaf = false
    await soon(() =>
      expect(far.published).toMatchObject([
        { topic: 'fair/scans', qos: 1, id: first.id, barcode: ZOE.code },
        { topic: 'fair/scans', id: second.id },
        { topic: 'fair/scans/undone', undoes: first.id },
      ]),
    )
  })

  it('is spoken to in MQTT 3.1.1 if it lacks 5, and the log says what that leaves open', async () => {
    const { fair, path } = await setUp(startBroker, { username: 'foyer', password: 'sesame' })
    expect((await fair.admin('POST', `${path}/test`)).body).toMatchObject({
      delivered: true,
      detail: expect.stringContaining('3.1.1'),
    })
  })

  it('says when the login is refused, and never gives its password back', async () => {
    const { fair, path, state } = await setUp(startBroker, { username: 'foyer', password: 'barley' })
    expect((await fair.admin('POST', `${path}/test`)).body.detail).toMatch(/not authorized/i)
    await fair.admin('PATCH', path, { password: 'sesame' })
    expect((await fair.admin('POST', `${path}/test`)).body.delivered).toBe(true)
    expect(JSON.stringify(await state())).not.toContain('sesame')
  })
})

it('keeps what waits across kill -9, and sends to loopback only while the flag is set', async () => {
  const data = folderForTest()
  const first = await serverForTest({ data, flags })
  const { far, fair, door, path, state } = await setUp(startReceiver, {}, first)
  const broker = await startBroker()
  onTestFinished(broker.stop)
  const [sent, waiting] = [scanOf(ZOE.code), scanOf(OMAR.code)]
  await door.scan(sent)
  await soon(async () => expect((await state()).backlog).toBe(0))
  far.answer = [503]
  await door.scan(waiting)
  await soon(() => expect(far.requests).toHaveLength(2))
  await first.stop()

  far.answer = [200]
  const guarded = await serverForTest({ data })
  const admin = client(guarded.url, ADMIN_TOKEN)
  const refusal = expect.stringContaining('--allow-private-targets')
  expect((await admin('POST', `${path}/test`)).body.detail).toEqual(refusal)
  for (const url of [far.url, broker.url]) {
    expect((await admin('POST', `${fair.path}/destinations`, { url })).body.error).toEqual({
      code: 'refused_target',
      message: refusal,
      params: { address: '127.0.0.1', cause: 'private' },
    })
    const { body: named } = await admin('POST', `${fair.path}/destinations`, { url: url.replace('127.0.0.1', 'localhost') })
    expect((await admin('POST', `${fair.path}/destinations/${named.id}/test`)).body.detail).toEqual(refusal)
    await admin('DELETE', `${fair.path}/destinations/${named.id}`)
  }
  expect([far.taken.length, broker.connections]).toEqual([1, 0])
  await guarded.stop()

  await serverForTest({ data, flags })
  await soon(() => expect(idsOf(far.taken)).toEqual([sent.id, waiting.id]))
})

it('sends over TLS to a certificate that it trusts, and to no other', async () => {
  const { cert, key } = makeCertificate(folderForTest(), 'receiver')
  const pem = { cert: readFileSync(cert), key: readFileSync(key) }
  const trusting = await serverForTest({ flags, env: { NODE_EXTRA_CA_CERTS: cert } })
  for (const [start, wish] of [[startReceiver], [startBroker, { username: 'foyer', password: 'sesame' }]]) {
    async function testFrom(sender) {
      const { fair, path } = await setUp(() => start(pem), wish, sender)
      return (await fair.admin('POST', `${path}/test`)).body
    }
    expect(await testFrom(trusting)).toMatchObject({ delivered: true })
    expect(await testFrom(server)).toMatchObject({ delivered: false, detail: expect.stringContaining('self-signed') })
  }
})

describe('the guard', () => {
  const allowed = address => [false, true].map(flag => addressProblem(address, flag) === undefined)

  it('allows public addresses', () => {
    for (const address of ['93.184.216.34', '172.32.0.1', '2606:2800:220:1::1', '64:ff9b::5db8:d822'])
      expect(allowed(address), address).toEqual([true, true])
  })

  it('allows private ones only with the flag, however they are written', () => {
    for (const address of [
      '127.8.0.1',
      '10.0.0.1',
      '172.16.0.1',
      '192.168.1.1',
      '100.64.0.1',
      '::1',
      'fd12::1',
      '::ffff:7f00:1',
      '64:ff9b::a00:1',
    ])
      expect(allowed(address), address).toEqual([false, true])
    for (const host of ['2130706433', '0x7f.1', '[::ffff:127.0.0.1]'])
      expect(urlProblem(new URL(`http://${host}`), false)).toMatchObject({ code: 'refused_target', params: { cause: 'private' } })
  })

  it('never allows link-local or reserved ones', () => {
    for (const address of [
      '169.254.1.1',
      '::ffff:169.254.1.1',
      'fe80::1%eth0',
      '0.0.0.0',
      '::',
      '224.0.0.1',
      '2002:7f00:1::',
      '::7f00:1',
      'x',
    ])
      expect(allowed(address), address).toEqual([false, false])
  })
})

it('backs off by doubling up to five minutes, or as the receiver wishes up to an hour', () => {
  for (const [failures, longest] of [
    [1, 1000],
    [4, 8000],
    [5000, 300_000],
  ]) {
    expect(backOffMs(failures)).toBeLessThanOrEqual(longest)
    expect(backOffMs(failures)).toBeGreaterThanOrEqual(longest * 0.8)
  }
  expect(backOffMs(1, Infinity)).toBe(3_600_000)
})
