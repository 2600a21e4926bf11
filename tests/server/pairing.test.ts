import { randomUUID } from 'node:crypto'
import { expect, it } from 'vitest'
import { client, createFair, ZOE } from '../support/fair'
import { everythingStored, queryDatabase, serverForFile, serverForTest } from '../support/running-server'

const server = await serverForFile()
const fair = await createFair(server.url)
const pair = (invite, nonce, url = server.url) => client(url)('POST', '/devices', { invite, nonce, name: 'A phone' })
const refusal = code => ({ status: 422, body: { error: { code } } })
const fragmentOf = ({ url }) => new URL(url).hash.slice(1)

it("pairs by link or by typed code, with the invite's role and gate", async () => {
  const gate = await fair.addGate({ name: 'North' })
  for (const read of [fragmentOf, ({ code }) => code.toLowerCase().replaceAll('-', ' ')]) {
    const reply = await pair(read(await fair.invite({ role: 'door', gateId: gate.id })))
    expect(reply).toMatchObject({ status: 201, body: { role: 'door', eventId: fair.id, gateId: gate.id } })
  }
})

it('spends nothing on a preview', async () => {
  const { code } = await fair.invite({ role: 'exhibitor', exhibitorId: (await fair.addStand('Solar')).id })
  expect((await client(server.url)('POST', '/invites/preview', { invite: code })).body).toEqual({
    role: 'exhibitor',
    eventName: 'Spring fair',
    place: 'Solar',
    brand: { color: null, logoId: null, privacyNotice: '', privacyUrl: '' },
  })
  expect((await pair(code)).status).toBe(201)
})

it('gives a staff invite to one of the phones that race for it', async () => {
  const { code } = await fair.invite({ role: 'door' })
  const replies = await Promise.all([pair(code), pair(code), pair(code, randomUUID())])
  expect(replies.map(({ body }) => body.error?.code ?? 'paired').sort()).toEqual(['paired', 'spent_invite', 'spent_invite'])
})

it('repeats a lost reply for the same nonce only, until the device is revoked', async () => {
  const [{ code }, nonce] = [await fair.invite({ role: 'door' }), randomUUID()]
  const { body } = await pair(code, nonce)
  expect(await pair(code, nonce)).toMatchObject({ status: 201, body })
  expect(await pair(code, randomUUID())).toMatchObject(refusal('spent_invite'))
  expect(await pair(code)).toMatchObject(refusal('spent_invite'))
  expect((await fair.admin('DELETE', `/devices/${body.id}`)).status).toBe(204)
  expect(await pair(code, nonce)).toMatchObject(refusal('spent_invite'))
  expect(await fair.devices()).toContainEqual(expect.objectContaining({ id: body.id, revoked: true }))
})

it.each([{ role: 'door', team: true }, { role: 'guest' }])('pairs a hall from one address with %j, until revoked', async wish => {
  const { id, code } = await fair.invite(wish)
  const tokens = (await Promise.all(Array.from({ length: 40 }, () => pair(code)))).map(({ body }) => body.token)
  expect(new Set(tokens.filter(Boolean)).size).toBe(40)
  await fair.admin('DELETE', `/invites/${id}`)
  expect(await pair(code)).toMatchObject(refusal('revoked_invite'))
  expect((await client(server.url, tokens[0])('GET', `${fair.path}/sync`)).status).toBe(200)
})

it('lets staff invites expire, and guest invites never', async () => {
  const [staff, guest] = [await fair.invite({ role: 'door', team: true }), await fair.invite({ role: 'guest' })]
  expect(guest.expiresAt).toBeNull()
  await queryDatabase(server, 'update invites set expiresAt = expiresAt - ? where id = ?', 7 * 86_400_000 + 1, staff.id)
  expect(await pair(staff.code)).toMatchObject(refusal('expired_invite'))
  const open = (await fair.admin('GET', `${fair.path}/invites`)).body.items.map(({ id }) => id)
  expect([open.includes(staff.id), open.includes(guest.id)]).toEqual([false, true])
})

it('signs nobody in by a badge, or by a link with a wrong key', async () => {
  expect(await pair(ZOE.code)).toMatchObject(refusal('unknown_invite'))
  expect(await pair(`${(await fair.invite({ role: 'door' })).code}.AAAA`)).toMatchObject(refusal('unknown_invite'))
})

it('binds an invite only to what fits its role and event', async () => {
  const [own, foreign] = [await fair.addStand('Own'), await (await createFair(server.url)).addStand('Foreign')]
  for (const wish of [
    { role: 'door', exhibitorId: own.id },
    { role: 'exhibitor', exhibitorId: foreign.id },
  ]) {
    expect(await fair.admin('POST', `${fair.path}/invites`, wish)).toMatchObject(refusal('bad_input'))
  }
})

it('stores and logs no token, invite or nonce', async () => {
  const [invite, nonce] = [await fair.invite({ role: 'door' }), randomUUID()]
  const { body } = await pair(invite.code, nonce)
  const kept = (await everythingStored(server)) + server.output()
  expect(kept.includes(body.id)).toBe(true)
  const secrets = [body.token, nonce, ...fragmentOf(invite).split('.'), invite.code.replaceAll('-', '')]
  expect(secrets.filter(secret => kept.includes(secret))).toEqual([])
})

it('slows typed codes after 20 wrong guesses, and still pairs by link', async () => {
  const { url } = await serverForTest()
  const invite = await (await createFair(url)).invite({ role: 'guest' })
  for (let guess = 0; guess < 20; guess++) expect((await pair('AAAA-AAAA-AAAA', undefined, url)).status).toBe(422)
  expect((await pair(invite.code, undefined, url)).status).toBe(201)
  const slowed = await pair('AAAA-AAAA-AAAA', undefined, url)
  expect([slowed.status, slowed.headers.has('retry-after')]).toEqual([429, true])
  expect((await pair(invite.code, undefined, url)).status).toBe(429)
  expect((await pair(fragmentOf(invite), undefined, url)).status).toBe(201)
})
