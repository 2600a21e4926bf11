import { randomUUID } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { createFair, INES, numbered, OMAR, scanOf, ZOE } from '../support/fair'
import { openPdf } from '../support/pdf'
import { everythingStored, serverForFile } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'

const server = await serverForFile()
const { url } = server

async function openDesk(guests) {
  const fair = await createFair(url, { guests })
  const get = async (path, query) => (await fair.admin('GET', `${fair.path}/${path}?${new URLSearchParams(query)}`)).body
  return {
    fair,
    get,
    ids: (await get('guest-ids')).guestIds,
    post: (path, body) => fair.admin('POST', `${fair.path}/${path}`, body),
    names: async query => (await get('guests', query)).items.map(({ name }) => name),
  }
}

describe("the guests' table", () => {
  it('sorts as a dictionary does, with empty cells last, and counts the matches', async () => {
    const names = ['Zora', 'émile', 'Łucja', 'Özlem', 'anna', 'Guest 10', 'Guest 9']
    const desk = await openDesk(names.map((name, at) => ({ code: `T${at}`, name, company: at < 2 ? `Works ${2 - at}` : '' })))
    const sorted = ['anna', 'émile', 'Guest 9', 'Guest 10', 'Łucja', 'Özlem', 'Zora']
    expect(await desk.names({ sort: 'name' })).toEqual(sorted)
    expect(await desk.names({ sort: 'name', order: 'desc' })).toEqual(sorted.toReversed())
    expect(await desk.names({ sort: 'company', limit: 3 })).toEqual(['émile', 'Zora', 'Łucja'])
    expect(await desk.get('guests', { sort: 'name', q: 'gue', limit: 1 })).toMatchObject({ total: 2, next: '1' })
    expect(await desk.get('guests', { sort: 'name', cursor: 6 })).toMatchObject({
      items: [{ name: 'Zora' }],
      total: 7,
      next: null,
    })
  })

  it('keeps its orders and its words right through edits, check-ins, erasures and imports', async () => {
    const scrambled = at => `N${String((at * 7919) % 10_000).padStart(4, '0')}`
    const desk = await openDesk(
      numbered(2500).map((guest, at) => ({ ...guest, name: `${scrambled(at)} ${at % 3 ? 'Berg' : 'Dahl'}` })),
    )
    async function readAll(query) {
      const guests = []
      for (let cursor = ''; cursor !== null;) {
        const page = await desk.get('guests', { ...query, limit: 1000, cursor })
        guests.push(...page.items)
        cursor = page.next
      }
      return guests
    }
    async function expectInOrder() {
      const names = (await readAll({})).map(({ name }) => name).sort()
      expect((await readAll({ sort: 'name' })).map(({ name }) => name)).toEqual(names)
      expect((await readAll({ sort: 'name', order: 'desc', q: 'dahl' })).map(({ name }) => name)).toEqual(
        names.filter(name => name.endsWith('Dahl')).reverse(),
      )
      return names
    }
    await expectInOrder()
    await desk.names({ sort: 'checkedInAt' })

    await desk.fair.admin('PATCH', `${desk.fair.path}/guests/${desk.ids[1]}`, { name: 'Aase Dahl' })
    await desk.post('guests/erasures', { guestIds: [desk.ids[3]] })
    await desk.fair.importGuests([
      { code: 'T6', name: 'Zed Berg' },
      { code: 'NEW', name: 'N5000 Dahl' },
    ])
    await (await desk.fair.pair({ role: 'door' })).scan(scanOf('T6'))
    const names = await expectInOrder()
    expect([names.length, names[0], names.at(-1)]).toEqual([2500, 'Aase Dahl', 'Zed Berg'])
    for (const at of [1, 3, 6]) expect(await desk.names({ q: scrambled(at) })).toEqual([])
    expect(await desk.names({ sort: 'checkedInAt', order: 'desc', limit: 1 })).toEqual(['Zed Berg'])
    expect((await desk.get('guest-ids', { presence: 'inside' })).guestIds).toEqual([desk.ids[6]])
  })
})

describe('a bulk action', () => {
  it("changes all that it can, and names the rest, another event's guest too", async () => {
    const [desk, other] = [await openDesk(numbered(120)), await openDesk([ZOE])]
    const strangers = [other.ids[0], randomUUID()]
    const { body } = await desk.post('guests/changes', {
      guestIds: [...strangers, ...desk.ids, desk.ids[0]],
      status: 'cancelled',
    })
    expect(body).toMatchObject({ done: 120, failures: strangers.map(id => ({ id, name: '', code: 'not_found' })) })
    expect((await desk.get('guests', { sort: 'name', status: 'cancelled' })).total).toBe(120)
    expect((await other.fair.guests())[0].status).toBe('valid')
    const door = await desk.fair.pair({ role: 'door' })
    expect((await door.scan(scanOf('T119')))[0].outcome).toBe('cancelled')

    await desk.post('guests/changes', { guestIds: [desk.ids[0]], ticketType: 'Press' })
    expect((await desk.fair.guests())[0]).toMatchObject({ name: 'G0', status: 'cancelled', ticketType: 'Press' })
    const empty = await desk.post('guests/changes', { guestIds: desk.ids })
    expect([empty.status, empty.body.error.message]).toEqual([422, 'Name a status or a ticketType to set.'])
  })

  it("checks in by the gate's rules, and names those whom they refuse", async () => {
    const desk = await openDesk([ZOE, { ...OMAR, status: 'cancelled' }, INES])
    const organiser = await desk.fair.pair({ role: 'organiser' }, 'Desk')
    const checkIn = async body => (await organiser.call('POST', `${desk.fair.path}/guests/check-ins`, body)).body
    await (await desk.fair.pair({ role: 'door' })).scan(scanOf(INES.code))
    const gate = await desk.fair.addGate({ name: 'North' })
    expect(await checkIn({ guestIds: desk.ids, gateId: gate.id })).toMatchObject({
      done: 1,
      failures: [
        { name: OMAR.name, code: 'cancelled' },
        { name: INES.name, code: 'already_in', reason: 'Already in' },
      ],
    })
    expect((await desk.fair.scans())[1]).toMatchObject({
      guestName: ZOE.name,
      outcome: 'admitted',
      gateId: gate.id,
      deviceName: 'Desk',
    })
    expect((await checkIn({ guestIds: [desk.ids[0]], gateId: randomUUID() })).failures).toMatchObject([{ code: 'unknown_gate' }])
  })

  it('erases the chosen guests from the database, and no other', async () => {
    const desk = await openDesk(['Quillfeather', 'Vandersloot', 'Underhollow'].map(name => ({ code: `T-${name}`, name })))
    expect((await desk.post('guests/erasures', { guestIds: desk.ids.slice(0, 2) })).body).toEqual({ done: 2, failures: [] })
    expect(await desk.names()).toEqual(['Underhollow'])
    expect(await everythingStored(server)).not.toMatch(/quillfeather|vandersloot/i)
  })

  it('exports and prints only the selection', async () => {
    const desk = await openDesk([ZOE, OMAR, { ...INES, status: 'cancelled' }])
    const scans = [scanOf(ZOE.code), scanOf(OMAR.code)]
    await (await desk.fair.pair({ role: 'door' })).scan(...scans)
    const body = { guestIds: desk.ids.slice(1) }
    const namesIn = text => [ZOE, OMAR, INES].filter(({ name }) => text.includes(name.split(' ')[1]))
    expect(namesIn((await desk.post('guests.csv', body)).body)).toEqual([OMAR, INES])
    expect(namesIn((await desk.post('scans.csv', { scanIds: [scans[0].id] })).body)).toEqual([ZOE])
    expect((await desk.post('badges/plan', body)).body.badges).toBe(1)
    const response = await fetch(`${url}/api/v1${desk.fair.path}/badges.pdf`, {
      method: 'POST',
      headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
      body: JSON.stringify(body),
    })
    expect(namesIn((await openPdf(await response.arrayBuffer())).text())).toEqual([OMAR])
  })
})

describe("the scans' table", () => {
  it('goes by the time of scanning, and finds by guest, unknown code, result, gate and device', async () => {
    const [desk, other] = [await openDesk([ZOE, OMAR, INES]), await openDesk([ZOE])]
    const gate = await desk.fair.addGate({ name: 'North' })
    const [door, late] = [await desk.fair.pair({ role: 'door' }), await desk.fair.pair({ role: 'door', gateId: gate.id })]
    const ago = minutes => new Date(Date.now() - minutes * 60_000).toISOString()
    const scans = {
      zoe: scanOf(ZOE.code, { scannedAt: ago(3) }),
      junk: scanOf('JUNK', { scannedAt: ago(2) }),
      again: scanOf(ZOE.code, { scannedAt: ago(0), shown: 'admitted', override: 'Coat' }),
      omar: scanOf(OMAR.code, { scannedAt: ago(9), shown: 'admitted' }),
    }
    await door.scan(scans.zoe, scans.junk)
    expect((await desk.get('scans/table')).total).toBe(2)
    await door.scan({ ...scans.again, scannedAt: ago(0) })
    await late.scan(scans.omar)
    for (const [query, keys] of [
      [{}, 'again junk zoe omar'],
      [{ order: 'asc' }, 'omar zoe junk again'],
      [{ q: 'lind' }, 'again zoe'],
      [{ q: OMAR.code }, 'omar'],
      [{ q: 'JUNK' }, 'junk'],
      [{ q: 'zoe', kind: 'conflict' }, 'again'],
      [{ kind: 'refused' }, 'junk'],
      [{ kind: 'override' }, 'again'],
      [{ gateId: gate.id }, 'omar'],
      [{ deviceId: door.id, kind: 'admitted' }, 'again zoe'],
      [{ id: scans.junk.id }, 'junk'],
    ]) {
      const { items, total } = await desk.get('scans/table', query)
      const ids = keys.split(' ').map(key => scans[key].id)
      expect([items.map(({ id }) => id), total], JSON.stringify(query)).toEqual([ids, ids.length])
    }
    expect((await other.get('scans/table', { id: scans.zoe.id })).items).toEqual([])
  })

  it('says when it has stopped counting, and still pages to the last match', async () => {
    const desk = await openDesk([ZOE, ...numbered(1100)])
    await (await desk.fair.pair({ role: 'door' })).scan(scanOf(ZOE.code), ...numbered(300).map(({ code }) => scanOf(code)))
    expect(await desk.get('scans/table', { q: 'g', limit: 25 })).toMatchObject({ total: 250, isTotalCapped: true, next: '25' })
    expect(await desk.get('scans/table', { q: 'g', limit: 25, cursor: 275 })).toMatchObject({
      total: 300,
      isTotalCapped: false,
      next: null,
    })
  })
})
