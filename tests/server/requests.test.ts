import { once } from 'node:events'
import { request } from 'node:http'
import { json } from 'node:stream/consumers'
import { describe, expect, it } from 'vitest'
import { createFair, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { serverForFile } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'

const { url } = await serverForFile()
const fair = await createFair(url)
const door = await fair.pair({ role: 'door' })
const failure = (status, message) => ({
  status,
  body: { error: { code: expect.any(String), message: expect.stringMatching(message) } },
})

describe('bad input', () => {
  it.each([
    ['{"name":', /not valid JSON/],
    ['', /not valid JSON/],
    ['null', /JSON object/],
    [{ name: 'Fair' }, /timezone is missing/],
    [{ name: 'Fair', timezone: 'Mars/Olympus' }, /IANA/],
    [{ name: 7, timezone: 'UTC' }, /name must be text/],
    [{ name: ' ', timezone: 'UTC' }, /name must not be empty/],
    [{ name: 'a\0b', timezone: 'UTC' }, /NUL/],
  ])('%j gets a sentence that names its fault', async (body, message) => {
    expect(await fair.admin('POST', '/events', body)).toMatchObject(failure(422, message))
  })

  it.each(['limit=0', 'limit=1001', 'limit=ten', 'limit=1&limit=2', 'cursor=abc'])('?%s is refused', async query => {
    expect(await fair.admin('GET', `${fair.path}/guests?${query}`)).toMatchObject(failure(422, /^(limit|cursor)/))
  })

  it('carries the cause, the field and the limit beside the sentence', async () => {
    const { body } = await fair.admin('POST', `${fair.path}/destinations`, { url: 'x'.repeat(2001) })
    expect(body.error).toEqual({
      code: 'bad_input',
      message: 'url must have at most 2000 characters.',
      params: { cause: 'too_long', field: 'url', max: '2000' },
    })
  })

  it('in a batch gives its item the same code and params', async () => {
    const { body } = await door.call('POST', '/scans', { scans: [7, scanOf(' ')] })
    expect(body.results).toMatchObject([
      { code: 'bad_input', params: { cause: 'item_not_object' }, reason: 'The item must be a JSON object.' },
      { code: 'bad_input', params: { cause: 'code_empty', field: 'code' }, reason: 'code is empty.' },
    ])
  })

  it('is no empty or unknown query parameter', async () => {
    const { body } = await fair.admin('GET', `${fair.path}/guests?limit=&status=&colour=red&colour=blue`)
    expect(body).toEqual((await fair.admin('GET', `${fair.path}/guests`)).body)
  })

  it.each([
    ['GET', '/nowhere', 404],
    ['GET', '', 404],
    ['GET', '/scans', 405],
    ['DELETE', '/events', 405],
  ])("%s %j gets an error, never the app's page", async (method, path, status) => {
    expect(await fair.admin(method, path)).toMatchObject(failure(status, /route/))
  })
})

describe('a body that is too large', () => {
  // The body never ends, so an answer proves that the server did not wait for all of it.
  async function sendUnfinished(path, token, headers, bytes) {
    const sending = request(`${url}/api/v1${path}`, { method: 'POST', headers: { authorization: `Bearer ${token}`, ...headers } })
    sending.write(Buffer.alloc(bytes, ' '))
    const [response] = await once(sending, 'response')
    const body = await json(response)
    sending.destroy()
    return { status: response.statusCode, body }
  }

  it.each([
    ['64 KB', '/devices', '', 2 ** 16],
    ['2 MB', '/scans', door.token, 2 ** 21],
    ['64 MB', `${fair.path}/guests/import`, ADMIN_TOKEN, 2 ** 26],
  ])('is refused past %s, by its stated length or in chunks with none', async (size, path, token, limit) => {
    expect(await sendUnfinished(path, token, { 'content-length': limit + 1 }, 1)).toMatchObject(failure(413, size))
    expect(await sendUnfinished(path, token, {}, limit + 1)).toMatchObject(failure(413, size))
  })

  it('starts one byte past the limit', async () => {
    const event = JSON.stringify({ name: 'Fair', timezone: 'UTC' })
    expect((await fair.admin('POST', '/events', event.padEnd(2 ** 16))).status).toBe(201)
    expect((await fair.admin('POST', '/events', event.padEnd(2 ** 16 + 1))).status).toBe(413)
  })
})

describe('a list', async () => {
  const codes = [ZOE, OMAR, INES].map(({ code }) => code)
  await door.scan(...codes.map(code => scanOf(code)))
  for (const name of ['A', 'B', 'C']) await fair.addStand(name)

  it.each([
    ['guests?', 'code', codes],
    ['scans?', 'code', codes],
    ['scans?order=newest&', 'code', codes.toReversed()],
    ['exhibitors?', 'name', ['A', 'B', 'C']],
  ])('at %s gives each item once, and no cursor after the last', async (list, key, expected) => {
    const page = async query => (await fair.admin('GET', `${fair.path}/${list}${query}`)).body
    const first = await page('limit=2')
    const second = await page(`limit=1&cursor=${first.next}`)
    expect([...first.items, ...second.items].map(item => item[key])).toEqual(expected)
    expect(second.next).toBeNull()
  })
})

it('answers a NUL in an address or a search alike on either database', async () => {
  const odd = { code: 'A\ufdd00B', name: 'Kim' }
  const own = await createFair(url, { guests: [odd] })
  const search = filter => own.admin('GET', `${own.path}/guests?${new URLSearchParams(filter)}`)
  expect((await search({ q: odd.code })).body.items).toMatchObject([odd])
  for (const filter of [{ q: 'A\0B' }, { ticketType: '\0' }]) {
    const { status, body } = await search(filter)
    expect([status, body.error.message]).toEqual([422, expect.stringContaining('NUL')])
  }
  expect((await own.admin('GET', '/stands/%00')).status).toBe(404)
})
