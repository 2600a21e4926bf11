import { describe, expect, it } from 'vitest'
import { BADGE_LAYOUTS, BADGES_IN_PART } from '#shared/api/print'
import { client, createFair, INES, OMAR, ZOE } from '../support/fair'
import { fetchPdf, inkOf } from '../support/pdf'
import { queryDatabase, serverForFile } from '../support/running-server'
import { ADMIN_TOKEN } from '../support/server'

const server = await serverForFile()
const { url } = server

async function printShop(options) {
  const fair = await createFair(url, options)
  return {
    ...fair,
    get: route => fair.admin('GET', `${fair.path}/${route}`),
    plan: async (query = '') => (await fair.admin('GET', `${fair.path}/badges/plan?${query}`)).body,
    badges: (query = '') => fetchPdf(url, `${fair.path}/badges.pdf?${query}`),
    idOf: async ({ name }) => (await fair.guests()).find(guest => guest.name === name).id,
  }
}
const named = (...names) => names.map((name, at) => ({ code: `CODE${String(at).padStart(5, '0')}`, name }))
const fair = await printShop()

describe('layouts', () => {
  const PAGES = {
    a4: [210, 297, 10],
    'a4-large': [210, 297, 4],
    'a4-labels': [210, 297, 8],
    letter: [216, 279, 6],
    'letter-labels': [216, 279, 8],
    a6: [105, 148, 1],
    label: [100, 62, 1],
    'label-54': [101, 54, 1],
    'label-4x3': [102, 76, 1],
  }

  it.each(BADGE_LAYOUTS)('%s fills a page of its size with codes that scan', async layout => {
    const [width, height, perPage] = PAGES[layout]
    const guests = named(...Array.from({ length: perPage + 1 }, (_, at) => `Guest ${at}`))
    const pdf = await (await printShop({ guests })).badges(`layout=${layout}`)
    expect([pdf.pages, ...pdf.size()]).toEqual([2, width, height])
    expect([...(await pdf.codes(0)), ...(await pdf.codes(1))]).toEqual(guests.map(({ code }) => code))
  })

  it('a roll is printed in black alone', async () => {
    const { data } = await (await fair.badges('layout=label')).pixels()
    expect(data.some((red, at) => at % 4 === 0 && red !== data[at + 2])).toBe(false)
  })

  it('a used sheet starts at its first free place', async () => {
    const pdf = await fair.badges('layout=a4-labels&skip=7')
    expect([await pdf.codes(0), await pdf.codes(1)]).toEqual([[INES.code], [OMAR.code, ZOE.code]])
    const page = await pdf.pixels(0, 25.4)
    expect(inkOf(page)).toMatchObject({ left: expect.toSatisfy(mm => mm > 106), top: expect.toSatisfy(mm => mm > 216) })
  })
})

describe('who gets a badge', () => {
  it('sorts by name without regard to case or accents, or by surname', async () => {
    const guests = named('Zora Abel', 'émile Zola', 'Ann Öst', 'Fay Park')
    const shop = await printShop({ guests })
    const order = async query => (await (await shop.badges(query)).codes()).map(code => Number(code.slice(4)))
    expect([await order(''), await order('order=surname')]).toEqual([
      [2, 1, 3, 0],
      [0, 2, 3, 1],
    ])
  })

  it('leaves out cancelled and erased guests, and keeps those on hold', async () => {
    const shop = await printShop({ guests: [{ ...ZOE, status: 'cancelled' }, { ...OMAR, status: 'on_hold' }, INES] })
    const [cancelled, erased] = [await shop.idOf(ZOE), await shop.idOf(INES)]
    await queryDatabase(server, 'update guests set erasedAt = 1 where id = ?', erased)
    expect(await (await shop.badges()).codes()).toEqual([OMAR.code])
    expect(await shop.get(`badges.pdf?guest=${cancelled}`)).toMatchObject({ status: 422, body: { error: { code: 'cancelled' } } })
    expect((await shop.get(`badges.pdf?guest=${erased}`)).status).toBe(404)
  })

  it('prints one guest, with the newest code that is not revoked', async () => {
    const shop = await printShop()
    const id = await shop.idOf(ZOE)
    const add = 'insert into codes (eventId, code, folded, guestId, seq, revokedAt) values (?, ?, ?, ?, ?, ?)'
    await queryDatabase(server, add, shop.id, 'NEWER', 'NEWER', id, 1000, null)
    await queryDatabase(server, add, shop.id, 'LOST', 'LOST', id, 1001, 1)
    const pdf = await shop.badges(`layout=a6&guest=${id}`)
    expect([pdf.pages, await pdf.codes(), pdf.text()]).toEqual([1, ['NEWER'], 'Spring fair Zoë Lindgren Nordlicht NEWER'])

    await queryDatabase(server, 'update codes set revokedAt = 1 where guestId = ?', id)
    expect(await shop.plan()).toMatchObject({
      badges: 2,
      problems: [{ id, reason: 'no_code', code: 'no_code', message: 'All codes are revoked, so there is no badge.' }],
    })
  })

  it('prints one ticket type', async () => {
    const shop = await printShop({ guests: [{ ...ZOE, ticketType: 'Press & TV' }, { ...OMAR, ticketType: 'Day' }, INES] })
    expect((await shop.plan()).ticketTypes.map(({ name }) => name)).toEqual(['Day', 'Press & TV'])
    expect(await (await shop.badges('ticketType=Press%20%26%20TV')).codes()).toEqual([ZOE.code])
  })

  it('splits a long list into parts that hold everybody once, and survives a download that is dropped', async () => {
    const guests = named(...Array.from({ length: BADGES_IN_PART + 2 }, (_, at) => `Guest ${at + 1}`))
    const shop = await printShop({ guests })
    expect((await shop.plan()).parts).toEqual([
      { part: 1, badges: 1200, first: 'Guest 1', last: 'Guest 1200' },
      { part: 2, badges: 2, first: 'Guest 1201', last: 'Guest 1202' },
    ])
    const dropped = await fetch(`${url}/api/v1${shop.path}/badges.pdf`, { headers: { authorization: `Bearer ${ADMIN_TOKEN}` } })
    await dropped.body.cancel()
    expect(await (await shop.badges('part=2')).codes()).toEqual(guests.slice(-2).map(({ code }) => code))
    expect(server.output()).not.toContain('Error')
  })

  it('names the problems of every part, whichever is chosen', async () => {
    const shop = await printShop({
      guests: named(...Array.from({ length: BADGES_IN_PART }, (_, at) => `Guest ${at}`), 'Zed שלום'),
    })
    expect(await shop.plan('part=1')).toMatchObject({ badges: BADGES_IN_PART, problems: [{ name: 'Zed שלום' }] })
  })
})

describe('text', () => {
  const onLabel = async (guest, options) =>
    (await printShop({ guests: [{ code: 'CODE', ...guest }], ...options })).badges('layout=label-54')

  it.each(['Nguyễn Łucja Çağrı', 'Αλέξης Ζώης', 'Наталья Їжак', '张喆 陳玥', '𠮷田 さくら', '김민준 똠', '<b>(A)\\ &amp;'])(
    '%s is printed as written',
    async name => {
      const pdf = await onLabel({ name })
      expect([pdf.text(), pdf.headers.get('foyer-print-problems')]).toEqual([`Spring fair ${name} CODE`, '0'])
    },
  )

  it.each([
    ['words', 'Maria del Carmen Fernández de Córdoba y Álvarez de Toledo '.repeat(3).trim()],
    ['one word', 'W'.repeat(200)],
    ['Chinese', '龍'.repeat(200)],
  ])('the longest name of %s stays whole, inside the label and clear of the code', async (_, name) => {
    const pdf = await onLabel({ name, company: name, ticketType: name })
    expect(pdf.text().replaceAll(' ', '')).toContain(`Springfair${name.replaceAll(' ', '')}`)
    const { left, top, right, bottom } = inkOf(await pdf.pixels(0, 127))
    expect(Math.min(left, top, 505 - right, 270 - bottom) / 5).toBeGreaterThan(3)
    expect(await pdf.codes()).toEqual(['CODE'])
  })

  it("a character that China and Japan draw differently follows the event's place", async () => {
    const drawn = async timezone => Buffer.from((await (await onLabel({ name: '直' }, { timezone })).pixels()).data)
    const [tokyo, shanghai, berlin] = [await drawn('Asia/Tokyo'), await drawn('Asia/Shanghai'), await drawn('Europe/Berlin')]
    expect([tokyo.equals(shanghai), berlin.equals(shanghai)]).toEqual([false, true])
  })

  it('reports by guest what no font has, and marks its place', async () => {
    const guests = named('Layla ليل', 'Zoe\u0308\u200e', 'M\ufffdller')
    const shop = await printShop({ guests, name: 'Fair ש' })
    expect((await shop.plan()).problems).toMatchObject([
      { id: shop.id, characters: ['ש'], code: 'unprintable', params: { characters: 'ש' } },
      { id: await shop.idOf(guests[0]), name: 'Layla ليل', reason: 'unprintable', characters: ['ل', 'ي'] },
      { characters: ['\ufffd'] },
    ])
    const pdf = await shop.badges()
    expect(pdf.headers.get('foyer-print-problems')).toBe('3')
    expect(pdf.text()).toMatch(/Layla \ufffd CODE.*Zoë CODE/)
  })

  it('a long code scans but is not spelt out, and one too dense for the badge is reported', async () => {
    const code = `https://shop.example/t/${'a1'.repeat(40)}`
    const pdf = await onLabel({ name: 'Ann', code })
    expect([await pdf.codes(0, 203), pdf.text()]).toEqual([[code], 'Spring fair Ann'])
    const shop = await printShop({ guests: [{ name: 'Ann', code: 'a'.repeat(512) }] })
    expect((await shop.plan('layout=a4')).problems).toMatchObject([{ reason: 'dense_code', code: 'dense_code', params: {} }])
    expect((await shop.plan('layout=a6')).problems).toEqual([])
  })

  it("a preview holds outlines, and none of a guest's words", async () => {
    const { body, headers } = await (await printShop({ guests: named('<script>alert(1)</script>') })).get('badges.svg')
    expect(headers.get('content-type')).toBe('image/svg+xml')
    expect(new Set(body.match(/<\w+/g))).toEqual(new Set(['<svg', '<rect', '<path']))
  })
})

describe('signs', () => {
  it("each stand's sign holds its url", async () => {
    const stands = [await fair.addStand('Nordlicht'), await fair.addStand('北京 ש')]
    const all = await fetchPdf(url, `${fair.path}/signs.pdf`)
    expect([await all.codes(0, 40), await all.codes(1, 40)]).toEqual(stands.map(stand => [stand.url]))
    const one = await fetchPdf(url, `${fair.path}/signs.pdf?paper=letter&stand=${stands[0].id}`)
    expect([one.pages, one.size(), one.text()]).toEqual([1, [216, 279], expect.stringContaining('Nordlicht')])
    expect((await fair.get('signs/plan')).body.problems).toMatchObject([{ id: stands[1].id, characters: ['ש'] }])
  })

  it('any number of guests join by the poster, scanned or typed; a preview or a refusal makes no invite', async () => {
    const shop = await printShop()
    expect((await shop.get('poster.svg')).status).toBe(200)
    expect((await shop.admin('POST', `${shop.path}/poster.pdf?paper=a9`)).status).toBe(422)
    const poster = await fetchPdf(url, `${shop.path}/poster.pdf`, 'POST')
    for (const invite of [new URL((await poster.codes(0, 40))[0]).hash.slice(1), poster.text().split(' ').at(-1)]) {
      const { body } = await client(url)('POST', '/devices', { invite, name: 'A guest' })
      expect(body).toMatchObject({ role: 'guest', eventId: shop.id, guestId: null })
    }
    expect((await shop.get('invites')).body.items.filter(({ role }) => role === 'guest')).toHaveLength(1)
  })
})

it.each([
  ['badges.pdf?layout=a9', 422, 'layout must be one of a4, '],
  ['badges.pdf?skip=10', 422, 'skip must be less than 10'],
  ['badges.pdf?part=2', 422, 'part must be between 1 and 1'],
  ['badges.pdf?guest=', 422, 'guest is empty'],
  ['badges.pdf?ticketType=Gold', 422, 'No guest has the ticket type "Gold"'],
  ['badges.svg?page=2', 422, 'page must be between 1 and 1'],
  ['signs.pdf?stand=nobody', 404, 'no such stand'],
])('%s is refused with its cause', async (route, status, cause) => {
  expect(await fair.get(route)).toMatchObject({ status, body: { error: { message: expect.stringContaining(cause) } } })
})

it("prints no badge of another event's guest", async () => {
  expect((await fair.get(`badges.pdf?guest=${await (await printShop()).idOf(ZOE)}`)).status).toBe(404)
})
