import { expect, it } from 'vitest'
import { BROADCAST_LIMITS } from '#shared/api/broadcasts'
import { client, createFair } from '../support/fair'
import { fetchPdf } from '../support/pdf'
import { serverForFile } from '../support/running-server'

const server = await serverForFile()
const SECRET = btoa('tulip7')
const codeOf = (name, more = '') => `BLUETOOTH:UUID:184F;BN:${btoa(name)};${more}BC:${SECRET};;`
const STAGE = { uri: codeOf('Stage', 'XY:1;'), hall: 'Saal Süd & Nord', language: 'deu' }

async function fairWith(...wishes) {
  const fair = await createFair(server.url, { guests: [] })
  const add = wish => fair.admin('POST', `${fair.path}/broadcasts`, wish)
  const added = []
  for (const wish of wishes) added.push((await add(wish)).body)
  return { ...fair, add, added }
}

it("reaches the event's phones with the fair, as do its change and its removal", async () => {
  const fair = await fairWith(STAGE)
  const [{ id }] = fair.added
  const guest = await fair.pair({ role: 'guest' })
  let tag = ''
  async function news() {
    const { body } = await guest.call('GET', `${fair.path}/sync?fairTag=${tag}`)
    tag = body.fairTag
    return body.fair?.broadcasts
  }
  expect([await news(), await news()]).toEqual([[{ id, name: 'Stage', ...STAGE }], undefined])
  await fair.admin('PUT', `${fair.path}/broadcasts/${id}`, { ...STAGE, uri: `BT:R:65536;BN:${btoa('Annex')};B:255;;` })
  expect(await news()).toMatchObject([{ id, name: 'Annex', uri: `BLUETOOTH:UUID:184F;BN:${btoa('Annex')};BI:0000FF;;` }])
  await fair.admin('DELETE', `${fair.path}/broadcasts/${id}`)
  expect(await news()).toEqual([])
})

it('serves its code to nobody outside the event, and cannot be reached through another', async () => {
  const [fair, other] = [await fairWith(STAGE), await fairWith()]
  const stranger = await other.pair({ role: 'guest' })
  const stand = await fair.addStand('Kite Robotics')
  const replies = [
    await stranger.call('GET', `${other.path}/sync`),
    await stranger.call('GET', `${fair.path}/sync`),
    await client(server.url)('GET', `${fair.path}/sync`),
    await client(server.url)('GET', `/stands/${stand.id}`),
    await client(server.url)('POST', '/invites/preview', { invite: (await fair.invite({ role: 'guest' })).code }),
    await fair.admin('PUT', `${other.path}/broadcasts/${fair.added[0].id}`, STAGE),
    await fair.admin('DELETE', `${other.path}/broadcasts/${fair.added[0].id}`),
    await fair.admin('GET', `${other.path}/broadcast-signs.pdf?broadcast=${fair.added[0].id}`),
  ]
  expect(replies.map(({ status }) => status)).toEqual([200, 403, 401, 200, 200, 404, 404, 404])
  expect(JSON.stringify(replies) + fair.added[0].url.split('#')[0] + server.output()).not.toContain(SECRET)
})

it.each([
  [{ uri: 'https://example.org' }, 'must start with BLUETOOTH:'],
  [{ uri: codeOf('Stage', 'AT:2;') }, 'The address type (AT) must be 0 or 1'],
  [{ uri: codeOf('x'.repeat(400)) }, 'uri must have at most 512 characters'],
  [{ hall: ' ' }, 'hall must not be empty'],
  [{ language: 'de' }, 'language must be three small letters'],
])('refuses %o by its cause, without repeating the code', async (change, message) => {
  const { status, body } = await (await fairWith()).add({ ...STAGE, ...change })
  expect([status, body.error.message]).toEqual([422, expect.stringContaining(message)])
  expect(body.error.message + server.output()).not.toContain(SECRET)
})

it('holds no more broadcasts than the limit', async () => {
  const fair = await fairWith(...Array(BROADCAST_LIMITS.inEvent).fill(STAGE))
  expect(fair.added.at(-1).name).toBe('Stage')
  expect((await fair.add(STAGE)).body.error.code).toBe('too_many_broadcasts')
})

it('prints a sign for each, with the link and the standard code labelled, also at the greatest length', async () => {
  const longest = {
    uri: codeOf('Long', `XY:${'/'.repeat(460)};`),
    hall: '€'.repeat(BROADCAST_LIMITS.hallLength),
    language: 'ara',
  }
  const fair = await fairWith(STAGE, longest)
  const pdf = await fetchPdf(server.url, `${fair.path}/broadcast-signs.pdf`)
  expect([await pdf.codes(0), await pdf.codes(1, 300)]).toEqual(fair.added.map(({ url, uri }) => [url, uri]))
  expect(pdf.text()).toContain('Stage Camera app Bluetooth settings Saal Süd & Nord · German (Deutsch) Broadcast code: tulip7')
  expect((await fair.admin('GET', `${fair.path}/broadcast-signs/plan`)).body).toMatchObject({ pages: 2, problemCount: 0 })
})
