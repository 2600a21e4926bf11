// phone/ holds what version 0.1.0 stored in Chromium. Every later version must pass this file, and the dumps, unchanged.
import { expect, it } from 'vitest'
import { loadPhoneCode } from '../simulator/phone-code'
import { client } from '../support/fair'
import { ADMIN_TOKEN } from '../support/server'
import { fixture, recordsOf, storageOf, theirServer } from './phone-stores'

const ROLES = ['door', 'exhibitor', 'guest']
const startApp = await loadPhoneCode(['card-drafts', 'door', 'drain', 'leads', 'meta', 'outbox', 'pull', 'roster', 'seals'])

const metaOf = role => recordsOf(role, 'meta')[0].value
const itemsOf = role => recordsOf(role, 'outbox').map(({ value }) => value)
const idsOf = items => items.map(({ id }) => id).sort()
const { identity: kim, fair } = metaOf('exhibitor')

async function open(role, url) {
  const network = (path, call) => (url ? fetch(url + path, call) : Promise.reject(new TypeError('Failed to fetch')))
  return startApp({ indexedDB: await storageOf(role), fetch: network })
}

it.each(ROLES)('a stored %s is still paired, and holds every item in its state', async role => {
  const app = await open(role)
  expect((await app.loadPhone()).identity).toMatchObject(metaOf(role).identity)
  for (const state of ['unsent', 'rejected', 'sent']) {
    const items = itemsOf(role).filter(item => item.state === state)
    expect(items).not.toEqual([])
    expect(await app.itemsIn(state)).toMatchObject(items.map(({ id, kind, body }) => ({ id, kind, body })))
  }
})

it('offline, a stored door decides from its roster and its own scans', async () => {
  const app = await open('door')
  const phone = await app.loadPhone()
  const door = { phone, identity: phone.identity, gate: phone.fair.gates[0], direction: 'in' }
  const show = async code => (await app.checkIn(door, code, await app.findBadge(code))).verdict
  expect(await show('7H3PQ8XC5TW9ZDN2K')).toMatchObject({ outcome: 'already_in', guest: { name: 'Ada Sent' } })
  expect(await show('W2SD7TN4KZ8BM6XQA')).toMatchObject({ outcome: 'already_in', guest: { name: 'Cleo Unsent' } })
  expect(await show('T6XG2WQ9HB4NK7DYR')).toMatchObject({ outcome: 'admitted', guest: { name: 'Finn Unseen' } })
  expect((await app.searchRoster('eva', 10)).guests).toMatchObject([{ name: 'Eva Held', status: 'on_hold' }])
})

it('offline, a stored stand opens seals, lists its leads and finds its unsaved card', async () => {
  const app = await open('exhibitor')
  const { salt } = (await app.loadPhone()).fair.ownStand
  expect(await app.openSeal(salt, 'T6XG2WQ9HB4NK7DYR')).toMatchObject({ name: 'Finn Unseen', email: 'finn@example.org' })
  expect((await app.loadLeads(kim, salt)).map(({ name, notes }) => [name, ...notes.map(({ text }) => text)])).toEqual([
    ['Card unsent'],
    ['Cleo Unsent', 'A note, unsent'],
    ['Card rejected'],
    ['Ben Rejected', 'A note, rejected'],
    ['Card sent'],
    ['Ada Sent', 'A note, sent'],
  ])
  expect(Buffer.from(await app.cardDraftOf(kim.id))).toEqual(Buffer.from(recordsOf('exhibitor', 'cards')[0].value))
})

it('the stored phones deliver what is unsent, and what was set aside once it is tried again', async () => {
  const { url } = await theirServer()
  for (const role of ROLES) {
    const app = await open(role, url)
    await app.pull()
    for (const item of await app.itemsIn('rejected')) await app.retry(item)
    for (const lane of ['words', 'pictures']) await app.drain(lane)
    await app.pull()
    expect([...(await app.itemsIn('unsent')), ...(await app.itemsIn('rejected'))]).toEqual([])
  }
  await expectAllStoredOnce(url)
})

it('their saved outbox files are taken in, and a second time add nothing', async () => {
  const { url } = await theirServer()
  for (const role of [...ROLES, ...ROLES]) {
    const { body } = await client(url, ADMIN_TOKEN)('POST', '/outbox-files', fixture(`${role}-outbox.json`))
    expect(idsOf(body.results.filter(({ outcome }) => outcome !== 'rejected'))).toEqual(
      idsOf(itemsOf(role).filter(({ state }) => state !== 'sent')),
    )
  }
  await expectAllStoredOnce(url)
})

async function expectAllStoredOnce(url) {
  const list = async path => (await client(url, ADMIN_TOKEN)('GET', `/events/${fair.id}${path}`)).body.items
  const items = ROLES.flatMap(itemsOf)
  const ofKind = (...kinds) => items.filter(({ kind }) => kinds.includes(kind))

  const log = await list('/scans')
  expect(idsOf(log)).toEqual(idsOf(ofKind('scan')))
  for (const { id, deviceId, body, answer } of ofKind('scan')) {
    const { code, scannedAt, override = null, undoes = null } = body
    const row = log.find(logged => logged.id === id)
    expect(row).toMatchObject({ deviceId, code, scannedAt, override, undoes })
    if (body.shown ?? answer === 'admitted') expect(row.shown ?? row.outcome).toBe(body.shown ?? answer)
  }
  expect(log.filter(({ conflict }) => conflict)).toMatchObject([{ override: 'Paid in cash, unsent' }])

  const stand = `/exhibitors/${kim.exhibitorId}`
  const leads = await list(`${stand}/leads`)
  const entries = [...ofKind('note', 'contact'), ...itemsOf('exhibitor').filter(({ kind }) => kind === 'scan')]
  expect(leads.flatMap(({ entryIds }) => entryIds).sort()).toEqual(idsOf(entries))
  // Ada withdrew from the stand after her first two forms, and shared again after her third.
  expect(leads.flatMap(({ notes }) => notes.map(({ text }) => text)).sort()).toEqual([
    'A form, unsent',
    'A note, rejected',
    'A note, sent',
    'A note, unsent',
  ])
  expect((await list('/guests'))[0]).toMatchObject({ name: 'Ada Sent', shares: true })

  for (const { key, value } of recordsOf('exhibitor', 'pictures')) {
    const headers = { authorization: `Bearer ${ADMIN_TOKEN}` }
    const reply = await fetch(`${url}/api/v1/events/${fair.id}${stand}/pictures/${key}`, { headers })
    expect(Buffer.from(await reply.arrayBuffer())).toEqual(Buffer.from(value))
  }
}
