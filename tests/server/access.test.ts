import { randomUUID } from 'node:crypto'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { OPERATIONS } from '#shared/api/operations'
import { ROLES } from '#shared/roles'
import { client, createFair, LOGO, scanOf, ZOE } from '../support/fair'
import { serverForFile } from '../support/running-server'

// Written out, so that a slip in the table of operations opens no route unseen. All others are the organiser's alone.
const PUBLIC = [
  'GET /health',
  'GET /openapi.json',
  'POST /invites/preview',
  'POST /devices',
  'GET /stands/:stand',
  'POST /stands/:stand/contacts',
  'GET /logos/:logo',
]
const HELP_DESK = [
  'GET /events/:event',
  'GET /events/:event/guests',
  'POST /events/:event/guests',
  'GET /events/:event/guests/:guest',
  'PATCH /events/:event/guests/:guest',
  'POST /events/:event/guests/:guest/codes',
  'GET /events/:event/guests/:guest/scans',
  'GET /events/:event/extra-fields',
  'GET /events/:event/ticket-types',
]
const SHARED = {
  ...Object.fromEntries(HELP_DESK.map(name => [name, ['organiser', 'help_desk']])),
  'GET /device': ROLES,
  'POST /scans': ['organiser', 'help_desk', 'door', 'exhibitor'],
  'POST /ingest': ['door', 'exhibitor'],
  'GET /events/:event/sync': ROLES,
  'GET /events/:event/exhibitors/:exhibitor/leads': ['organiser', 'exhibitor'],
  'GET /events/:event/exhibitors/:exhibitor/leads.csv': ['organiser', 'exhibitor'],
  'GET /events/:event/exhibitors/:exhibitor/leads.xlsx': ['organiser', 'exhibitor'],
  'GET /events/:event/exhibitors/:exhibitor/leads.vcf': ['organiser', 'exhibitor'],
  'GET /events/:event/exhibitors/:exhibitor/cards.zip': ['organiser', 'exhibitor'],
  'GET /events/:event/exhibitors/:exhibitor/pictures/:picture': ['organiser', 'exhibitor'],
  'PUT /events/:event/exhibitors/:exhibitor': ['organiser', 'exhibitor'],
  'POST /events/:event/exhibitors/:exhibitor/invites': ['organiser', 'exhibitor'],
  'PUT /pictures/:picture': ['exhibitor'],
  'POST /choices': ['guest'],
  'POST /badges/lookup': ['exhibitor'],
  'POST /notes': ['exhibitor'],
}
// What an organiser who is limited to one event may not call. roles.test.ts tries the other routes that name no event.
const ALL_EVENTS = [
  'POST /events/:event/copies',
  'PUT /events/:event/deletion',
  'DELETE /events/:event',
  'GET /deleted-events',
  'GET /metrics',
  'GET /demo',
  'DELETE /demo',
  'POST /events',
]
const GUARDED = Object.keys(OPERATIONS).filter(name => !PUBLIC.includes(name))

const { url } = await serverForFile()
const [fair, otherFair] = [await createFair(url), await createFair(url)]
const [stand, neighbour, otherStand] = [
  await fair.addStand('Ours'),
  await fair.addStand('Next door'),
  await otherFair.addStand('Elsewhere'),
]
const devices = {}
for (const role of ROLES) devices[role] = await fair.pair({ role, exhibitorId: role === 'exhibitor' ? stand.id : undefined })
const limited = await fair.pair({ role: 'organiser', eventOnly: true })
const revoked = await fair.pair({ role: 'organiser' })
await fair.admin('DELETE', `/devices/${revoked.id}`)
const { body: logo } = await otherFair.admin('PUT', `${otherFair.path}/logo`, LOGO)

function request(call, name, ids) {
  const [method, path] = name.split(' ')
  const known = { event: fair.id, exhibitor: stand.id, stand: stand.id, logo: logo.id, ...ids }
  return call(
    method,
    path.replace(/:(\w+)/g, (_, param) => known[param] ?? randomUUID()),
    method === 'GET' ? undefined : {},
  )
}

// The other tests still need their event and their stand.
const SPARES = {
  'DELETE /events/:event': async () => ({ event: (await createFair(url)).id }),
  'DELETE /events/:event/exhibitors/:exhibitor': async () => ({ exhibitor: (await fair.addStand('Spare')).id }),
}

async function expectAccess({ call }, name, isAllowed, role) {
  const { status } = await request(call, name, isAllowed ? await SPARES[name]?.() : {})
  expect(isAllowed ? [200, 201, 204, 404, 422] : [403], role).toContain(status)
}

it('has a row of the table behind every route file, and no other', () => {
  const folder = new URL('../../server/api/v1/', import.meta.url)
  // Nitro would serve files in these places too.
  expect([readdirSync(new URL('..', folder)), existsSync(new URL('../../routes', folder))]).toEqual([['v1'], false])
  const names = readdirSync(folder, { recursive: true })
    .filter(file => file.endsWith('.ts'))
    .map(file => {
      const [, path, method] = /^(.*?)(?:\/index)?\.(\w+)\.ts$/.exec(file.replaceAll('\\', '/'))
      const name = `${method.toUpperCase()} /${path.replace(/\[(\w+)\]/g, ':$1')}`
      expect(/^export default defineOperation\(\s*'(.*?)'/m.exec(readFileSync(new URL(file, folder), 'utf8'))?.[1]).toBe(name)
      return name
    })
  expect(names.sort()).toEqual(Object.keys(OPERATIONS).sort())
})

it.each(PUBLIC)('%s needs no token', async name => {
  expect([200, 422]).toContain((await request(client(url), name)).status)
})

describe.each(GUARDED)('%s', name => {
  const allowed = SHARED[name] ?? ['organiser']

  it('answers 401 to a missing, unknown or revoked token', async () => {
    for (const [token, code] of [
      [undefined, 'no_token'],
      ['foyer_made-up', 'unknown_token'],
      [ZOE.code, 'unknown_token'],
      [revoked.token, 'revoked_token'],
    ]) {
      expect(await request(client(url, token), name)).toMatchObject({ status: 401, body: { error: { code } } })
    }
  })

  it(`lets in ${allowed.join(', ')} and no other role`, async () => {
    for (const role of ROLES) await expectAccess(devices[role], name, allowed.includes(role), role)
  })

  const letsLimitedIn = allowed.includes('organiser') && !ALL_EVENTS.includes(name)
  it(`${letsLimitedIn ? 'lets in' : 'keeps out'} an organiser of one event`, async () => {
    await expectAccess(limited, name, letsLimitedIn)
  })
})

it.each(GUARDED.filter(name => name.includes(':event')))(
  '%s keeps devices out of other events, and knows no made-up one',
  async name => {
    for (const [role, device] of Object.entries({ ...devices, organiser: limited })) {
      expect((await request(device.call, name, { event: otherFair.id })).status, role).toBe(403)
    }
    expect((await request(fair.admin, name, { event: randomUUID() })).status).toBe(404)
  },
)

it.each(GUARDED.filter(name => name.includes(':exhibitor')))("%s keeps a stand's leads to that stand", async name => {
  expect((await request(devices.exhibitor.call, name, { exhibitor: neighbour.id })).status).toBe(403)
  expect((await request(fair.admin, name, { exhibitor: otherStand.id })).status).toBe(404)
})

it('lets an organiser invited in one event run the others', async () => {
  expect((await devices.organiser.call('GET', `${otherFair.path}/guests`)).status).toBe(200)
})

it('takes no scans from the admin token, which is no device', async () => {
  expect((await fair.admin('POST', '/scans', { scans: [scanOf(ZOE.code, { eventId: fair.id })] })).status).toBe(403)
})

it('is described by docs/openapi.json', async () => {
  const { body } = await client(url)('GET', '/openapi.json')
  await expect(`${JSON.stringify(body, null, 2)}\n`).toMatchFileSnapshot('../../docs/openapi.json')
})

it('names each operation once, for generated clients', async () => {
  const { paths } = (await client(url)('GET', '/openapi.json')).body
  const ids = Object.values(paths).flatMap(methods => Object.values(methods).map(({ operationId }) => operationId))
  expect(ids.filter((id, index) => !/^[a-z]+[A-Z][A-Za-z\d]*$/.test(id) || ids.indexOf(id) !== index)).toEqual([])
  expect(paths['/events/{event}/scans'].get.operationId).toBe('getEventsByEventScans')
})
