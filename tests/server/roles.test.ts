import { randomUUID } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { client, createFair, INES, OMAR, scanOf, written, ZOE } from '../support/fair'
import { serverForFile } from '../support/running-server'

const { url } = await serverForFile()
const FORBIDDEN = { status: 403, body: { error: { code: 'forbidden' } } }

describe('a help desk', async () => {
  const fair = await createFair(url)
  const desk = await fair.pair({ role: 'help_desk' })

  it('adds a walk-in, checks them in, corrects them and replaces their badge', async () => {
    const { body: added } = await desk.call('POST', `${fair.path}/guests`, { name: 'Wal Kin' })
    expect(await desk.scan(scanOf(added.code))).toMatchObject([{ outcome: 'admitted' }])
    await desk.call('PATCH', `${fair.path}/guests/${added.id}`, { name: 'Walt Kinney' })
    const { body: replaced } = await desk.call('POST', `${fair.path}/guests/${added.id}/codes`, {})
    expect(await desk.scan(scanOf(added.code), scanOf(replaced.code))).toMatchObject([
      { outcome: 'revoked' },
      { outcome: 'already_in' },
    ])
    expect((await desk.call('GET', `${fair.path}/guests?q=kinney`)).body.items).toMatchObject([{ id: added.id, inside: true }])
  })

  it('gets the roster, to work offline', async () => {
    const { body } = await desk.call('GET', `${fair.path}/sync?version=2`)
    expect(body.roster.guests.map(({ name }) => name)).toContain(ZOE.name)
  })

  it('prints one badge, and no run of them', async () => {
    const [zoe] = await fair.guests()
    const { status, headers } = await desk.call('GET', `${fair.path}/badges.pdf?guest=${zoe.id}`)
    expect([status, headers.get('content-type')]).toEqual([200, 'application/pdf'])
    for (const print of [
      'badges.pdf',
      'badges.pdf?part=1',
      'badges.pdf?ticketType=x',
      'badges/plan',
      `badges.svg?guest=${zoe.id}`,
    ])
      expect(await desk.call('GET', `${fair.path}/${print}`), print).toMatchObject(FORBIDDEN)
    expect((await desk.call('GET', `${fair.path}/badges.pdf?guest=`)).status).toBe(422)
  })
})

describe('the first app, which says no version', async () => {
  const fair = await createFair(url)
  const fromPage = async (path, body) => {
    const response = await fetch(`${url}/api/v1${path}`, { method: 'POST', headers: { origin: url }, body: JSON.stringify(body) })
    return { status: response.status, body: await response.json() }
  }

  it.each([{ role: 'help_desk' }, { role: 'door', forbidsOverride: true }])(
    'is told to update by the invite %o, which stays unspent',
    async grant => {
      const claim = { invite: (await fair.invite(grant)).code, name: 'Laptop', nonce: randomUUID() }
      for (const path of ['/invites/preview', '/devices'])
        expect((await fromPage(path, claim)).body.error).toMatchObject({
          code: 'outdated_app',
          message: expect.stringContaining('Update'),
        })
      expect(await fromPage('/devices', { ...claim, version: 2 })).toMatchObject({ status: 201, body: grant })
    },
  )

  it("is told so as a station too, at a help desk's invite", async () => {
    const { code } = await fair.invite({ role: 'help_desk' })
    const { body } = await client(url)('POST', '/invites/preview', { invite: code, nonce: randomUUID() })
    expect(body.error.code).toBe('outdated_app')
  })

  it('still pairs as a door', async () => {
    const { code } = await fair.invite({ role: 'door' })
    expect((await fromPage('/devices', { invite: code, name: 'Phone' })).status).toBe(201)
  })
})

describe('an organiser of one event', async () => {
  const [ours, theirs] = [await createFair(url), await createFair(url, { name: 'Autumn fair' })]
  const limited = await ours.pair({ role: 'organiser', eventOnly: true })
  const [owner, theirDoor] = [await ours.pair({ role: 'organiser' }), await theirs.pair({ role: 'door' })]
  const ids = async path => (await limited.call('GET', path)).body.items.map(({ id }) => id)

  it('lists that event alone, and knows of its limit', async () => {
    expect(await ids('/events')).toEqual([ours.id])
    expect((await limited.call('GET', '/device')).body).toMatchObject({ role: 'organiser', eventId: ours.id, eventOnly: true })
  })

  it('neither sees nor revokes the devices and invites of other events, or of organisers of all events', async () => {
    const invites = [await ours.invite({ role: 'organiser' }), await theirs.invite({ role: 'door' })]
    expect(await ids(`${ours.path}/devices`)).toEqual([limited.id])
    expect(await ids(`${ours.path}/invites`)).toEqual([])
    for (const { id } of invites) expect((await limited.call('DELETE', `/invites/${id}`)).status).toBe(404)
    for (const { id, call } of [owner, theirDoor]) {
      expect((await limited.call('DELETE', `/devices/${id}`)).status).toBe(404)
      expect((await call('GET', '/device')).status).toBe(200)
    }
    expect((await limited.call('DELETE', `/devices/${(await ours.pair({ role: 'door' })).id}`)).status).toBe(204)
  })

  it('makes no invite that is wider than itself', async () => {
    expect(await limited.call('POST', `${ours.path}/invites`, { role: 'organiser', eventOnly: false })).toMatchObject(FORBIDDEN)
    const { body: invite } = await limited.call('POST', `${ours.path}/invites`, { role: 'organiser' })
    const { body: script } = await client(url)('POST', '/devices', { invite: invite.code, name: 'Script' })
    expect(script).toMatchObject({ eventId: ours.id, eventOnly: true })
    expect(await client(url, script.token)('GET', `${theirs.path}/guests`)).toMatchObject(FORBIDDEN)
  })

  it('scans for that event alone', async () => {
    expect(await limited.scan(scanOf(ZOE.code), scanOf(ZOE.code, { eventId: theirs.id }))).toMatchObject([
      { outcome: 'admitted' },
      { outcome: 'rejected', code: 'wrong_event' },
    ])
  })

  it("takes from a saved outbox only the items of that event's devices and stands", async () => {
    const [ourDoor, theirStand] = [await ours.pair({ role: 'door' }), await theirs.addStand('Elsewhere')]
    const scan = (deviceId, eventId, device) => ({
      version: 1,
      kind: 'scan',
      deviceId,
      device,
      body: scanOf(OMAR.code, { eventId }),
    })
    const forgotten = (role, eventId) => ({ name: 'Lost', role, eventId, exhibitorId: null, guestId: null, gateId: null })
    const items = [
      scan(ourDoor.id, ours.id),
      scan(theirDoor.id, theirs.id),
      scan(owner.id, theirs.id),
      scan(randomUUID(), theirs.id, forgotten('door', theirs.id)),
      scan(randomUUID(), theirs.id, forgotten('organiser', ours.id)),
      {
        version: 1,
        kind: 'contact',
        deviceId: null,
        exhibitorId: theirStand.id,
        body: written({ name: 'A', email: 'a@example.org', consent: true }),
      },
    ]
    const { body } = await limited.call('POST', '/outbox-files', { format: 'foyer-outbox', items })
    expect(body.results.map(({ outcome, code }) => code ?? outcome)).toEqual([
      'admitted',
      'forbidden',
      'forbidden',
      'forbidden',
      'wrong_event',
      'unknown_stand',
    ])
    expect([await theirs.scans(), await theirs.leads(theirStand)]).toEqual([[], []])
  })

  it("reaches nothing of another event by putting its id into that event's path", async () => {
    const [guest] = await theirs.guests()
    const gate = await theirs.addGate({ name: 'Theirs' })
    for (const [method, path, body] of [
      ['GET', `guests/${guest.id}`],
      ['PATCH', `guests/${guest.id}`, { name: 'Changed' }],
      ['DELETE', `guests/${guest.id}`],
      ['GET', `badges.pdf?guest=${guest.id}`],
      ['PUT', `gates/${gate.id}`, { name: 'Changed' }],
      ['POST', 'guests', { id: guest.id, name: 'Changed' }],
      ['POST', 'invites', { role: 'guest', guestId: guest.id }],
    ])
      expect([404, 422], path).toContain((await limited.call(method, `${ours.path}/${path}`, body)).status)
    await limited.call('POST', `${ours.path}/import/cancellations`, { guestIds: [guest.id] })
    expect((await theirs.guests())[0]).toEqual(guest)
  })
})

describe('a door that may not admit anyway', async () => {
  const fair = await createFair(url, { guests: [ZOE, { ...OMAR, status: 'cancelled' }, INES] })
  const door = await fair.pair({ role: 'door', forbidsOverride: true })
  const anyway = code => scanOf(code, { shown: 'admitted', override: 'Said please' })

  it('has such a scan stored once and flagged, and lets nobody in by it', async () => {
    const scan = anyway(OMAR.code)
    for (let tries = 0; tries < 2; tries++)
      expect(await door.scan(scan)).toMatchObject([{ outcome: 'cancelled', conflict: true }])
    expect(await fair.scans()).toMatchObject([{ id: scan.id, shown: 'cancelled', override: 'Said please', conflict: true }])
    expect(await fair.attendance()).toMatchObject({ checkedIn: 0, conflicts: 1 })
  })

  it('keeps the flag when the same batch moves the guest', async () => {
    const results = await door.scan(scanOf(ZOE.code), anyway(ZOE.code), scanOf(ZOE.code, { direction: 'out' }))
    expect(results.map(({ outcome, conflict }) => [outcome, conflict])).toEqual([
      ['admitted', false],
      ['already_in', true],
      ['exited', false],
    ])
  })

  it('admits a guest whom the rules admit', async () => {
    expect(await door.scan(anyway(INES.code))).toMatchObject([{ outcome: 'admitted', conflict: false }])
  })
})

it.each([
  { role: 'door', eventOnly: true },
  { role: 'organiser', forbidsOverride: true },
])('refuses the invite %o, whose limit does not go with its role', async grant => {
  const fair = await createFair(url, { guests: [] })
  expect((await fair.admin('POST', `${fair.path}/invites`, grant)).body.error.params.cause).toBe('invite_role')
})
