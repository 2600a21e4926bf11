import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { succeeds } from '../support/command'
import { client, guestList, sequential, scanOf, written, ZOE } from '../support/fair'
import { folderForTest, queryDatabase, serverForFile, serverForTest } from '../support/running-server'
import { openStand } from '../support/stand'

const server = await serverForFile()
const GUESTS = sequential(340)
const [FIRST, LATE] = [GUESTS[0], GUESTS[320]]

const scanAll = (device, guests) => device.scan(...guests.map(({ code }) => scanOf(code)))
const lookUp = async ({ call }, code) => (await call('POST', '/badges/lookup', { code })).body
const namesIn = (...replies) => new Set(JSON.stringify(replies).match(/Guest \d+/g))
const atLimit = async fair => (await fair.admin('GET', `${fair.path}/dashboard`)).body.standsAtLimit

/** Every name that the stand can read, by any route. */
async function learnt({ path, join: joinStand }) {
  const device = await joinStand('Reader')
  const replies = []
  for (const route of ['leads?limit=1000', 'leads.csv', 'leads.vcf'])
    replies.push((await device.call('GET', `${path}/${route}`)).body)
  do replies.push(await device.sync())
  while (replies.at(-1).remaining > 0)
  expect(replies.flatMap(({ sealed = [] }) => sealed.flatMap(({ seals }) => seals)).length).toBeLessThanOrEqual(1)
  return namesIn(replies)
}

/** A stand that has scanned 300 guests today. */
async function spentStand(url = server.url) {
  const at = await openStand(url, [...GUESTS, ZOE])
  await scanAll(at.ida, GUESTS.slice(0, 300))
  return at
}

describe('a stand learns 300 guests a day by guessable codes, and keeps every lead', () => {
  it.each([
    ['scans', ({ ida }) => scanAll(ida, GUESTS)],
    ['notes', ({ ida }) => ida.write(...GUESTS.map(({ code }) => written({ code, text: 'Met' })))],
    ['/ingest', ({ ida }) => Promise.all(GUESTS.map(({ code }) => ida.call('POST', '/ingest', { barcode: code })))],
    [
      'two phones at once',
      async ({ ida, join: joinStand }) => {
        const kim = await joinStand('Kim')
        await Promise.all([
          scanAll(ida, GUESTS.slice(0, 170)),
          kim.write(...GUESTS.slice(170).map(({ code }) => written({ code }))),
        ])
      },
    ],
    [
      'scans that claim other days',
      ({ ida }) =>
        ida.scan(...GUESTS.map(({ code }, day) => scanOf(code, { scannedAt: new Date(Date.now() - day * 864e5).toJSON() }))),
    ],
  ])('by %s', async (_, ask) => {
    const at = await openStand(server.url, GUESTS)
    await ask(at)
    expect((await learnt(at)).size).toBe(300)
    expect(await at.leads()).toHaveLength(340)
    expect(await atLimit(at.fair)).toEqual([{ id: at.stand.id, name: at.stand.name, today: 300, heldBack: 40 }])
  })

  it('by look-ups, all at once, of which the organiser hears too', async () => {
    const { ida, fair } = await openStand(server.url, GUESTS)
    expect(namesIn(await Promise.all(GUESTS.map(({ code }) => lookUp(ida, code)))).size).toBe(300)
    expect(await atLimit(fair)).toMatchObject([{ today: 300, heldBack: 0 }])
  })

  it.each([
    ['a long start', code => `SPRING-FAIR-2027-TICKET-${code}`],
    ['a long end', code => `${code}-SPRING-FAIR-2027-TICKET`],
  ])('by scanning ahead of the import, where codes have %s', async (_, dress) => {
    const guests = GUESTS.map(guest => ({ ...guest, code: dress(guest.code) }))
    const at = await openStand(server.url, [ZOE])
    await scanAll(at.ida, guests)
    await at.fair.importGuests(guests)
    expect((await learnt(at)).size).toBe(300)
  })
})

describe('at its limit', () => {
  it('a stand cannot tell a ticket from a wrong code, in outcomes that released phones know', async () => {
    const { ida } = await spentStand()
    const nameless = { name: '', email: '', company: '', phone: '', more: [], person: expect.stringMatching(/^code:/) }
    await ida.sync()
    for (const code of [LATE.code, '9999']) {
      expect(await lookUp(ida, code)).toEqual({ ...nameless, outcome: 'not_shared', isHeldBack: true })
      const [{ id, outcome }] = await ida.scan(scanOf(code))
      expect(outcome).toBe('not_shared')
      await ida.write(written({ leadId: id, text: 'Call back' }))
      const entry = { person: nameless.person, shared: null, isWithheld: true, isHeldBack: true }
      expect((await ida.sync()).entries).toMatchObject([entry, entry])
    }
  })

  it('its known guests, safe codes and other stands are not affected', async () => {
    const { ida, fair, join: joinStand } = await spentStand()
    expect(await scanAll(ida, [FIRST, ZOE])).toMatchObject([{ outcome: 'lead_captured' }, { outcome: 'lead_captured' }])
    expect(await lookUp(await joinStand('Max', await fair.addStand('Next door')), LATE.code)).toMatchObject({ name: LATE.name })
  })

  it('the organiser allows a number of guests: the oldest leads get their details, and the rest is room for today', async () => {
    const { ida, fair, path, leads } = await spentStand()
    const allow = async guests => (await fair.admin('POST', `${path}/allowances`, { guests })).body
    await scanAll(ida, GUESTS.slice(300, 310))
    await ida.write(written({ code: '1301', text: 'Wants a quote' }))
    await ida.sync()
    expect(await allow(2)).toEqual({ released: 2 })
    expect(namesIn(await ida.sync())).toEqual(new Set(['Guest 1301', 'Guest 1302']))
    expect((await leads()).find(({ name }) => name === 'Guest 1301').notes).toMatchObject([{ text: 'Wants a quote' }])
    expect(await allow(13)).toEqual({ released: 8 })
    expect(await atLimit(fair)).toEqual([])
    await scanAll(ida, GUESTS.slice(310))
    expect(namesIn(await leads()).size).toBe(315)
    expect(await allow(0)).toMatchObject({ error: { message: expect.stringMatching(/^guests must be a whole number/) } })
  })

  it('the next day frees no lead by itself, and a guest who comes again joins their lead', async () => {
    const { ida, stand, leads } = await spentStand()
    await scanAll(ida, GUESTS.slice(300))
    await queryDatabase(server, `update disclosures set day = '2001-01-01' where exhibitorId = ?`, stand.id)
    await scanAll(ida, [LATE])
    const all = await leads()
    expect([all.length, namesIn(all).size]).toEqual([340, 301])
  })

  it('a guest is not told that the stand has their details', async () => {
    const { ida, fair } = await spentStand()
    await scanAll(ida, [LATE])
    const guest = await fair.pair({ role: 'guest', guestId: (await fair.guests()).find(({ code }) => code === LATE.code).id })
    expect((await guest.call('GET', `${fair.path}/sync`)).body.fair.me.holders).toEqual([])
  })

  it('a restore does not start the count afresh', async () => {
    const first = await serverForTest({ data: folderForTest() })
    const { ida } = await openStand(first.url, GUESTS)
    const file = join(folderForTest(), 'fair.backup')
    await succeeds(first, 'backup', file)
    await scanAll(ida, GUESTS.slice(0, 300))
    await first.stop()
    await succeeds(first, 'restore', file)
    const again = { call: client((await serverForTest({ data: first.data })).url, ida.token) }
    expect(await lookUp(again, LATE.code)).toMatchObject({ name: '', isHeldBack: true })
    expect(await lookUp(again, FIRST.code)).toMatchObject({ name: FIRST.name })
  })
})

it('closes a guessable code to stands where the guest has a safe one, and warns until then', async () => {
  const [printed, plain] = GUESTS
  const { ida, fair, path, leads } = await openStand(server.url, [printed, plain])
  const addOwn = async () => (await fair.admin('POST', `${fair.path}/guests/import?ownCodes=true`, guestList([printed]))).body
  expect((await addOwn()).warnings).toEqual([expect.stringMatching(/stand can still try codes.+close the guessable codes/)])
  await lookUp(ida, printed.code)
  await fair.admin('PATCH', fair.path, { closesGuessableCodes: true })
  expect((await addOwn()).warnings).toEqual([])

  for (const code of [printed.code, '9999']) expect(await lookUp(ida, code)).toMatchObject({ name: '', isHeldBack: true })
  expect(await lookUp(ida, (await fair.guests())[0].badgeCode)).toMatchObject({ name: printed.name })
  expect(await lookUp(ida, plain.code)).toMatchObject({ name: plain.name })
  expect(await scanAll(await fair.pair({ role: 'door' }), [printed])).toMatchObject([{ outcome: 'admitted' }])

  await scanAll(ida, [printed])
  expect(await leads()).toMatchObject([{ name: '', isHeldBack: true }])
  await fair.admin('POST', `${path}/allowances`, { guests: 1 })
  expect(await leads()).toMatchObject([{ name: printed.name }])
})
