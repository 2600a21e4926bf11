import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { request } from 'node:http'
import { json } from 'node:stream/consumers'
import { expect, it } from 'vitest'
import { instantOf } from '#server/features/integrations/ingest'
import { createFair, OMAR, ZOE } from '../support/fair'
import { serverForFile } from '../support/running-server'

const { url } = await serverForFile()

async function doorOfNewFair() {
  const fair = await createFair(url)
  const door = await fair.pair({ role: 'door' })
  return { fair, door, ingest: body => door.call('POST', '/ingest', body) }
}

it("takes barcode-server's request, and reads its date in the event's zone", async () => {
  const { fair, door } = await doorOfNewFair()
  const id = randomUUID()
  const device = { name: 'BARCODE SCANNER', path: '/dev/input/event3', vendorId: ' ffff', productId: ' 035' }
  const response = await fetch(`${url}/api/v1/ingest`, {
    method: 'POST',
    headers: { 'X-Auth-Token': door.token, 'content-type': 'application/octet-stream' },
    body: JSON.stringify({ id, serverId: 'till-1', date: '2020-12-20T19:35:04.769739', device, barcode: ZOE.code }),
  })
  expect([response.status, await response.json()]).toEqual([200, { id, outcome: 'admitted' }])
  expect(await fair.scans()).toMatchObject([{ id, code: ZOE.code, deviceId: door.id, scannedAt: '2020-12-20T18:35:04.769Z' }])
})

it("takes scanner-cli's payloads, each as a new scan", async () => {
  const { fair, ingest } = await doorOfNewFair()
  const first = await ingest({ barcode: ZOE.code, mode: 'DEFAULT', action: 'scan' })
  const second = await ingest({ barcode: ZOE.code, raw_barcode: `M1;${ZOE.code}`, mode: 'M1', action: 'scan+input', input: '7' })
  expect([first.body.outcome, second.body.outcome]).toEqual(['admitted', 'already_in'])
  expect((await fair.scans()).map(({ id }) => id)).toEqual([first.body.id, second.body.id])
})

it.each([randomUUID(), 'till-1/17', 0])('stores the id %s once, and gives its first outcome again', async id => {
  const { fair, ingest } = await doorOfNewFair()
  for (const { body } of await Promise.all([1, 2, 3].map(() => ingest({ id, barcode: ZOE.code }))))
    expect(body).toEqual({ id, outcome: 'admitted' })
  expect(await fair.scans()).toHaveLength(1)
})

it("keeps two devices' own numbers apart, and admits no other code under a spent one", async () => {
  const { fair, ingest } = await doorOfNewFair()
  const other = await fair.pair({ role: 'door' })
  await ingest({ id: 1, barcode: ZOE.code })
  expect((await other.call('POST', '/ingest', { id: 1, barcode: ZOE.code })).body.outcome).toBe('already_in')
  expect(await ingest({ id: 1, barcode: OMAR.code })).toMatchObject({
    status: 422,
    body: { error: { message: expect.stringContaining('another scan') } },
  })
})

it("makes a lead of an exhibitor's scan", async () => {
  const fair = await createFair(url)
  const stand = await fair.addStand('Ours')
  const exhibitor = await fair.pair({ role: 'exhibitor', exhibitorId: stand.id })
  expect((await exhibitor.call('POST', '/ingest', { barcode: ZOE.code })).body.outcome).toBe('lead_captured')
  expect(await fair.leads(stand)).toHaveLength(1)
})

it.each([
  ['a tab', `${ZOE.code}\t2`, `${ZOE.code}␉2`],
  ['control characters', 'A\0\x1d\x7fB', 'A␀␝�B'],
  ['half an emoji', 'A\ud83d', 'A�'],
  ['nothing', '', '∅'],
  ['only framing', ' \r\n', '∅'],
  ['513 characters', '語'.repeat(513), `${'語'.repeat(100)}…`],
  ['100,000 characters', 'A'.repeat(100_000), `${'A'.repeat(100)}…`],
])('refuses a code of %s with 200, so that its sender moves on, and logs it once', async (_, barcode, code) => {
  const { fair, ingest } = await doorOfNewFair()
  for (const answer of [await ingest({ id: 1, barcode }), await ingest({ id: 1, barcode })])
    expect(answer).toMatchObject({ status: 200, body: { id: 1, outcome: 'unknown_code' } })
  expect(await fair.scans()).toMatchObject([{ code }])
})

it.each([
  [`]Q1${ZOE.code}`, ZOE.code],
  [`\x02]C0${ZOE.code}\x03\r\n`, ZOE.code],
  [Buffer.from(`BSCAN${ZOE.code}`).join('-'), ZOE.code],
  [Buffer.from('BSCANRS-7').join('-'), 'RS-7'],
  [']A1-7', ']A1-7'],
])('reads %j as the badge %s, as every other input does', async (barcode, code) => {
  const { fair, ingest } = await doorOfNewFair()
  await fair.importGuests([{ code, name: 'Ida Berg' }])
  expect((await ingest({ barcode })).body.outcome).toBe('admitted')
  expect(await fair.scans()).toMatchObject([{ code }])
})

it('answers a retry as before, though an import has given its code another reading', async () => {
  const { fair, ingest } = await doorOfNewFair()
  await ingest({ id: 1, barcode: ']A1-7' })
  await fair.importGuests([{ code: ']A1-7', name: 'Ida Berg' }])
  expect((await ingest({ id: 1, barcode: ']A1-7' })).body).toEqual({ id: 1, outcome: 'unknown_code' })
})

it('names the field that is wrong, and stores nothing', async () => {
  const { fair, ingest } = await doorOfNewFair()
  for (const [body, start] of [
    [{}, 'barcode is missing'],
    [{ barcode: {} }, 'barcode must'],
    [{ barcode: ZOE.code, date: '2020-13-45T10:00' }, 'date must'],
    [{ barcode: ZOE.code, id: {} }, 'id must'],
  ])
    expect(await ingest(body)).toMatchObject({ status: 422, body: { error: { message: expect.stringContaining(start) } } })
  expect(await fair.scans()).toEqual([])
})

it('reads the body of a client that offers an upgrade to HTTP/2', async () => {
  const { door } = await doorOfNewFair()
  const headers = { 'x-auth-token': door.token, connection: 'Upgrade', upgrade: 'h2c' }
  const [response] = await once(
    request(`${url}/api/v1/ingest`, { method: 'POST', headers }).end(`{"barcode":"${ZOE.code}"}`),
    'response',
  )
  expect(await json(response)).toMatchObject({ outcome: 'admitted' })
})

it.each([
  ['2026-07-01T10:00:00+05:30', 'Europe/Berlin', '2026-07-01T04:30:00Z'],
  ['2026-07-01 10:00', 'Asia/Kathmandu', '2026-07-01T04:15:00Z'],
  ['2026-03-29T03:10:00', 'Europe/Berlin', '2026-03-29T01:10:00Z'],
  ['2026-03-29T02:30:00', 'Europe/Berlin', '2026-03-29T01:30:00Z'],
  ['2026-10-25T02:30:00', 'Europe/Berlin', '2026-10-25T00:30:00Z'],
  ['2026-10-25T02:30:00', 'Europe/Berlin', '2026-10-25T01:30:00Z'],
])('reads %s in %s as %s, when it arrives a second later', (date, timezone, instant) => {
  expect(instantOf(date, timezone, Date.parse(instant) + 1000)).toBe(Date.parse(instant))
})
