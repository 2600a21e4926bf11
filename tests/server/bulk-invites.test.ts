import { randomUUID } from 'node:crypto'
import { setTimeout } from 'node:timers/promises'
import { parse } from 'csv-parse/sync'
import { expect, it } from 'vitest'
import { client, createFair, INES, numbered, OMAR, ZOE } from '../support/fair'
import { openPdf } from '../support/pdf'
import { serverForFile } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'

const { url } = await serverForFile()
const inDays = days => new Date(Date.now() + days * 86_400_000).toISOString()

async function pair({ code }, name = 'A phone') {
  const { body } = await client(url)('POST', '/devices', { invite: code, name })
  return body.error?.code ?? body
}

async function fairWithStands(guests) {
  const fair = await createFair(url, { guests })
  await fair.admin('POST', `${fair.path}/exhibitors/import`, 'Name,Hall,Stand,Email\nKite,2,B14,mei@example.org\n=Delta,1,A3,')
  return {
    fair,
    bulk: async (body, call = fair.admin) => (await call('POST', `${fair.path}/invites/bulk`, body)).body,
    table: async (list, query = '', call = fair.admin) => (await call('GET', `${fair.path}/${list}/table?${query}`)).body,
  }
}

it('gives each stand one invite for its team, and the same one as JSON, CSV and PDF', async () => {
  const { fair, bulk, table } = await fairWithStands()
  const { status, body: first } = await fair.admin('POST', `${fair.path}/invites/bulk`, { role: 'exhibitor' })
  const [kite, delta] = first.items
  expect([status, first.made, kite]).toMatchObject([201, 2, { name: 'Kite', email: 'mei@example.org' }])
  for (const name of ['Mei', 'Tom']) expect(await pair(kite, name)).toMatchObject({ exhibitorId: kite.exhibitorId })
  expect(await bulk({ role: 'exhibitor' })).toEqual({ ...first, made: 0, reused: 2 })

  const csv = (await fair.admin('POST', `${fair.path}/invites/bulk.csv`, { role: 'exhibitor' })).body
  expect(parse(csv, { columns: true, bom: true })).toMatchObject([
    { name: 'Kite', 'stand number': 'B14', 'invite link': kite.url },
    { name: "'=Delta", 'invite code': delta.code },
  ])
  const sent = { method: 'POST', headers: { authorization: `Bearer ${ADMIN_TOKEN}` }, body: '{"role":"exhibitor"}' }
  const pdf = await openPdf(await (await fetch(`${url}/api/v1${fair.path}/invites/bulk.pdf`, sent)).arrayBuffer())
  expect([pdf.pages, await pdf.codes(0, 60), await pdf.codes(1, 60)]).toEqual([2, [delta.url], [kite.url]])
  expect(pdf.text(1)).toMatch(new RegExp(`Kite Hall 2 · Stand B14 .*${kite.code}.* Do not put this page up`))
  expect((await table('invites', 'role=exhibitor')).total).toBe(2)
})

it('extends an earlier invite and never shortens it, and ends it only when told to replace it', async () => {
  const { fair, bulk } = await fairWithStands()
  const [month, year] = [inDays(35), inDays(365)]
  const [kite, delta] = (await bulk({ role: 'exhibitor', expiresAt: month })).items
  const own = await fair.invite({ role: 'exhibitor', exhibitorId: kite.exhibitorId, expiresAt: month })
  expect([kite.expiresAt, own.expiresAt]).toEqual([month, month])
  for (const expiresAt of [year, month])
    expect((await bulk({ role: 'exhibitor', expiresAt })).items[0]).toEqual({ ...kite, expiresAt: year })

  const again = await bulk({ role: 'exhibitor', ids: [kite.exhibitorId], replace: true })
  expect(again).toMatchObject({ made: 1, reused: 0, replaced: 1 })
  expect(await pair(kite)).toBe('revoked_invite')
  for (const invite of [again.items[0], delta, own]) expect(await pair(invite)).toMatchObject({ role: 'exhibitor' })
})

it('lets an invite expire when the organiser said, and by default not before the fair is over', async () => {
  const { fair, bulk } = await fairWithStands()
  const [brief] = (await bulk({ role: 'exhibitor', expiresAt: new Date(Date.now() + 1500).toISOString() })).items
  await setTimeout(Date.parse(brief.expiresAt) + 10 - Date.now())
  expect(await pair(brief)).toBe('expired_invite')

  const [startsOn, endsOn] = [inDays(200).slice(0, 10), inDays(202).slice(0, 10)]
  await fair.admin('PATCH', fair.path, { startsOn, endsOn })
  const next = await bulk({ role: 'exhibitor' })
  expect([next.made, next.items[0].expiresAt > inDays(208)]).toEqual([2, true])
  for (const expiresAt of [inDays(-1), inDays(731)])
    for (const route of ['invites', 'invites/bulk'])
      expect((await fair.admin('POST', `${fair.path}/${route}`, { role: 'guest', expiresAt })).body.error.params.cause).toBe(
        'invite_expiry',
      )
})

it('gives a personal invite to each guest who is neither cancelled nor erased, and names a chosen one who gets none', async () => {
  const { fair, bulk } = await fairWithStands([ZOE, { ...OMAR, status: 'cancelled' }, INES])
  const [zoe, omar, ines] = await fair.guests()
  const [stranger] = await (await createFair(url)).guests()
  await fair.admin('DELETE', `${fair.path}/guests/${ines.id}`)
  const { items } = await bulk({ role: 'guest' })
  expect(items).toMatchObject([{ guestId: zoe.id, name: ZOE.name, email: ZOE.email, expiresAt: null }])
  expect(await pair(items[0])).toMatchObject({ role: 'guest', guestId: zoe.id })
  expect(await bulk({ role: 'guest', ids: [zoe.id, zoe.id, omar.id, stranger.id] })).toMatchObject({
    items,
    failed: [
      { id: omar.id, name: OMAR.name, code: 'cancelled_guest' },
      { id: stranger.id, name: '', code: 'not_found' },
    ],
  })
})

it('doubles no invite when two ask at once, pages through them all, and ends them with the device that made them', async () => {
  const { fair, bulk, table } = await fairWithStands(numbered(1100))
  const laptop = await fair.pair({ role: 'organiser' })
  const [one, other] = await Promise.all([bulk({ role: 'guest' }, laptop.call), bulk({ role: 'guest' }, laptop.call)])
  expect([one.made + other.made, one.items.length]).toEqual([1100, 1100])
  expect(other.items).toEqual(one.items)

  expect(await table('invites', 'group=guests')).toMatchObject({ total: 1000, isTotalCapped: true })
  expect(await table('invites', 'group=guests&offset=200')).toMatchObject({ total: 1100, isTotalCapped: false })
  // Over a thousand guests match "g", and 211 of them "g1".
  expect(await table('invites', 'group=guests&q=g&limit=25')).toMatchObject({ total: 25, isTotalCapped: true })
  expect((await table('invites', 'group=guests&q=g&offset=1090')).items).toEqual(
    (await table('invites', 'group=guests&offset=1090')).items,
  )
  expect(await table('invites', 'group=guests&q=g1&limit=25')).toMatchObject({ total: 211, isTotalCapped: false })
  const first = (await fair.admin('GET', `${fair.path}/invites?limit=1000`)).body
  const rest = (await fair.admin('GET', `${fair.path}/invites?limit=1000&cursor=${first.next}`)).body
  expect([new Set([...first.items, ...rest.items].map(({ id }) => id)).size, rest.next]).toEqual([1100, null])

  expect((await fair.admin('GET', `${fair.path}/devices/${laptop.id}`)).body.invitesMade).toBe(1100)
  await fair.admin('DELETE', `/devices/${laptop.id}`)
  expect((await table('invites', 'group=guests')).total).toBe(0)
})

it("lists a poster's invite apart from the personal ones, which are found by their guest", async () => {
  const { fair, bulk, table } = await fairWithStands()
  const poster = await fair.invite({ role: 'guest' })
  const [zoe] = (await bulk({ role: 'guest' })).items
  await Promise.all([pair(poster), pair(zoe)])
  expect((await table('invites', 'role=guest')).items).toMatchObject([{ id: poster.id, guestId: null }])
  expect((await table('invites', 'group=guests&q=zoe')).items).toMatchObject([{ id: zoe.id, guestName: ZOE.name }])
  expect((await table('devices', 'group=guests')).total).toBe(2)
  expect((await table('devices', 'group=guests&q=nordl')).items).toMatchObject([{ guestName: ZOE.name }])
})

it('finds devices by name, stand and gate, and revokes several, but none of another event', async () => {
  const { fair, bulk, table } = await fairWithStands()
  const [kite] = (await bulk({ role: 'exhibitor' })).items
  const joerg = await pair(kite, 'Jörg')
  const dana = await fair.pair({ role: 'door', gateId: (await fair.addGate({ name: 'North gate' })).id }, 'Dana')
  const [chief, limited] = [
    await fair.pair({ role: 'organiser' }, 'Chief'),
    await fair.pair({ role: 'organiser', eventOnly: true }, 'Lee'),
  ]
  const stranger = await (await createFair(url)).pair({ role: 'door' })
  await dana.call('GET', `${fair.path}/sync`)
  const names = async query => (await table('devices', query, limited.call)).items.map(({ name }) => name)
  expect([await names('q=joerg'), await names('q=kite'), await names('q=north')]).toEqual([['Jörg'], ['Jörg'], ['Dana']])
  expect([await names('sort=name&order=asc'), await names('state=outdated')]).toEqual([['Dana', 'Jörg', 'Lee'], ['Dana']])
  expect((await table('devices', 'q=chief')).total).toBe(1)

  const unknown = [chief.id, stranger.id, randomUUID()]
  const { body } = await limited.call('POST', `${fair.path}/devices/revocations`, { ids: [joerg.id, dana.id, ...unknown] })
  expect(body).toEqual({ revoked: 2, unknown })
  expect((await names('state=revoked')).sort()).toEqual(['Dana', 'Jörg'])
  expect((await limited.call('GET', `${fair.path}/devices/${chief.id}`)).status).toBe(404)
  expect((await limited.call('GET', `${fair.path}/devices/${joerg.id}`)).body.isInviteOpen).toBe(true)
  await limited.call('POST', `${fair.path}/invites/revocations`, { ids: [kite.id] })
  expect(await pair(kite)).toBe('revoked_invite')
})
