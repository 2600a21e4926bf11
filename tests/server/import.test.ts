import { randomUUID } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { workbook } from '../import/workbook'
import { createFair, guestList, INES, OMAR, scanOf, ZOE } from '../support/fair'
import { queryDatabase, serverForFile } from '../support/running-server'

const server = await serverForFile()
const emptyFair = () => createFair(server.url, { guests: [] })
const post = (fair, file, query = '') => fair.admin('POST', `${fair.path}/guests/import${query}`, file)
const names = async fair => (await fair.guests()).map(({ name }) => name)

const stored = async (statement, fair) => (await queryDatabase(server, statement, fair.id)).flatMap(Object.values)

async function outcomesOf(fair, ...codes) {
  const door = await fair.pair({ role: 'door' })
  return (await door.scan(...codes.map(code => scanOf(code)))).map(({ outcome }) => outcome)
}

it.each([
  ['text', guestList([ZOE])],
  ['a code page', Buffer.from(guestList([ZOE]), 'latin1')],
  ['a workbook', workbook({ Guests: [Object.keys(ZOE), Object.values(ZOE)] })],
])('imports the bare bytes of %s', async (_, file) => {
  const fair = await emptyFair()
  expect((await post(fair, file)).body).toMatchObject({ created: 1, updated: 0, unchanged: 0, skipped: [], missing: [] })
  expect(await fair.guests()).toMatchObject([{ ...ZOE, status: 'valid', shares: true }])
})

it.each([
  [
    422,
    'damage in its last row',
    `code,name\n${Array.from({ length: 5000 }, (_, at) => `${at},Guest\n`).join('')}X,"Kim`,
    '',
    /Row 5002/,
  ],
  [413, 'more than 250,000 rows', `code,name\n${'A,Ada\n'.repeat(250_001)}`, '', /250,000/],
  [422, 'an unknown option value', guestList([ZOE]), '?columns=code,shoe', /columns.1 must be one of/],
])('answers %i to a list with %s, and stores nothing', async (status, _, file, query, cause) => {
  const fair = await emptyFair()
  expect(await post(fair, file, query)).toMatchObject({ status, body: { error: { message: expect.stringMatching(cause) } } })
  expect(await fair.guests()).toEqual([])
})

it('gives every skipped row, note and warning a code and params beside its sentence', async () => {
  const rows = ['A,Ada,,', 'A,Bo,,', 'B,Cy,,perhaps', '1.2E+15,Di,,', `${'x'.repeat(1000)},Ed,,`, 'C,Flo,nobody,']
  const { body } = await post(await emptyFair(), ['code,name,email,status', ...rows].join('\n'))
  expect(body.skipped).toEqual([
    { row: 3, code: 'repeated_code', params: { firstRow: '2' }, reason: 'Its code is already in row 2.' },
    { row: 4, code: 'unknown_status', params: { cell: 'perhaps' }, reason: expect.stringContaining('"perhaps" is not known') },
    { row: 5, code: 'rounded_code', params: { cell: '1.2E+15' }, reason: expect.stringContaining('to 1.2E+15') },
    {
      row: 6,
      code: 'unusable_code',
      params: { cause: 'too_long', length: '1000', max: '512' },
      reason: 'Its code has 1000 characters, and a booking code has at most 512.',
    },
  ])
  expect(body.notes).toEqual([
    { row: 7, code: 'malformed_email', params: { email: 'nobody' }, reason: '"nobody" is not an email address.' },
  ])
  expect(body.warningCodes).toEqual([
    { code: 'guessable_codes', params: { cause: 'only', count: 2, perDay: 300 } },
    { code: 'rounded_codes', params: {} },
  ])
  expect(body.warnings).toEqual([expect.stringContaining('easy to guess (2)'), expect.stringContaining('rounded long codes')])
})

it("a cell that looks like the catalogue's syntax is quoted as it is", async () => {
  const cell = '{row} | @:common.save $1'
  const { body } = await post(await emptyFair(), `name,status\nAda,${cell}`)
  expect(body.skipped[0].reason).toContain(`"${cell}"`)
})

it('a preview names the problem that would refuse the import by the same code and params', async () => {
  const fair = await emptyFair()
  const file = 'code,name,name\nA,B,C'
  const { problem } = (await fair.admin('POST', `${fair.path}/import/preview`, file)).body
  expect(problem).toMatchObject({ code: 'ambiguous_columns', params: { cause: 'repeated', row: '1', heading: 'name' } })
  expect(await post(fair, file)).toMatchObject({ status: 422, body: { error: problem } })
})

it("learns a shop's ticket prefix, without any part of a ticket", async () => {
  const fair = await emptyFair()
  await post(fair, 'code,name\nhttps://shop.example/t/ab12,Ada\nhttps://shop.example/t/ab34,Bo')
  expect((await fair.admin('GET', fair.path)).body.ticketPrefixes).toEqual(['https://shop.example/t/'])
})

it('previews what an import then does, and stores nothing', async () => {
  const fair = await createFair(server.url, { guests: [ZOE, OMAR] })
  const file = guestList([{ ...ZOE, name: 'Zoë Ek' }, INES, INES])
  const { outcome, guests } = (await fair.admin('POST', `${fair.path}/import/preview`, file)).body
  expect(outcome).toMatchObject({ created: 1, updated: 1, skippedCount: 1, missingCount: 1 })
  expect(guests).toMatchObject([{ row: 2, name: 'Zoë Ek' }, INES])
  expect(await names(fair)).toEqual([ZOE.name, OMAR.name])
  expect((await post(fair, file)).body).toMatchObject({ created: 1, updated: 1, skipped: outcome.skipped })
})

it('tells how far a running import is, and answers a door meanwhile', async () => {
  const fair = await createFair(server.url)
  const door = await fair.pair({ role: 'door' })
  const job = `${fair.path}/import/jobs/${randomUUID()}`
  const importing = post(fair, `name\n${'Guest\n'.repeat(20_000)}`, `?job=${job.slice(-36)}`)
  await expect.poll(async () => (await fair.admin('GET', job)).body.total, { interval: 1, timeout: 20_000 }).toBe(20_000)
  expect(await door.scan(scanOf(ZOE.code))).toMatchObject([{ outcome: 'admitted' }])
  expect((await fair.admin('GET', job)).body.done).toBeLessThan(20_000)
  await importing
  expect((await fair.admin('GET', job)).status).toBe(404)
})

describe('importing again', () => {
  it('updates by code, and leaves alone what the new list does not name', async () => {
    const fair = await createFair(server.url, { guests: [{ ...ZOE, status: 'cancelled', shares: 'no', Diet: 'vegan' }, OMAR] })
    const [zoe, omar] = await fair.guests()
    const list = [{ code: ZOE.code, name: 'Zoë Ek', Seat: '4' }, ...[OMAR, INES].map(({ code, name }) => ({ code, name }))]
    expect(await fair.importGuests(list)).toMatchObject({ created: 1, updated: 1, unchanged: 1 })
    expect(await fair.guests()).toMatchObject([{ ...zoe, name: 'Zoë Ek' }, omar, { code: INES.code }])
    expect(await stored('select extra from guests where eventId = ? order by seq', fair)).toEqual([
      '{"Diet":"vegan","Seat":"4"}',
      '{}',
      '{}',
    ])
  })

  it('lifts a hold when the block is gone, but no cancellation', async () => {
    const fair = await createFair(server.url, {
      guests: [
        { ...ZOE, blocked: 'yes' },
        { ...OMAR, status: 'cancelled' },
      ],
    })
    await fair.importGuests([{ ...ZOE, blocked: '' }, OMAR])
    expect(await fair.guests()).toMatchObject([{ status: 'valid' }, { status: 'cancelled' }])
  })

  const TEAM = ['Ada Lind', 'Bo Ek', 'Bo Ek', 'Cy Twombly'].map(name => ({ name, email: 'team@example.org' }))

  it('adds nobody from a list without codes, whatever its order and however many share an address', async () => {
    const fair = await createFair(server.url, { guests: TEAM })
    const before = await fair.guests()
    expect(new Set(before.map(({ code }) => code)).size).toBe(4)
    expect(await fair.importGuests(TEAM.toReversed())).toMatchObject({ created: 0, unchanged: 4, missing: [] })
    expect(await fair.guests()).toEqual(before)
  })

  it('follows a corrected name or address, and says so', async () => {
    const fair = await createFair(server.url, { guests: TEAM })
    const report = await fair.importGuests([
      { ...TEAM[0], name: 'Ada Berg' },
      TEAM[1],
      TEAM[2],
      { ...TEAM[3], email: 'cy@example.org' },
    ])
    expect(report).toMatchObject({ created: 0, updated: 2, notes: [{ row: 2 }, { row: 4 }, { row: 5 }] })
  })

  it('takes a latecomer with a known address or a known name for someone new', async () => {
    const fair = await createFair(server.url, { guests: TEAM })
    const late = [
      { name: 'Tom Lind', email: 'team@example.org' },
      { name: 'Ada Lind', email: 'other@example.org' },
    ]
    expect(await fair.importGuests(late)).toMatchObject({ created: 2, updated: 0 })
  })

  it("gives the shop's code to a guest who first came without one", async () => {
    const fair = await createFair(server.url, { guests: [TEAM[0]] })
    const [{ code }] = await fair.guests()
    expect(await fair.importGuests([{ ...TEAM[0], code: 'shop-1' }])).toMatchObject({ created: 0, updated: 1 })
    expect(await fair.importGuests([{ ...TEAM[0], code: 'shop-2' }])).toMatchObject({ created: 1 })
    expect(await outcomesOf(fair, 'shop-1', code)).toEqual(['admitted', 'already_in'])
  })

  it.each([
    ['with codes', index => ({ code: `T-${index}`, name: 'Guest' })],
    ['without codes', index => ({ name: `Guest ${index % 700}` })],
  ])('doubles nobody when three imports of a list %s run at once', async (_, guestOf) => {
    const fair = await emptyFair()
    const list = Array.from({ length: 3000 }, (_, index) => guestOf(index))
    const reports = await Promise.all([1, 2, 3].map(() => fair.importGuests(list)))
    expect(reports.reduce((sum, { created }) => sum + created, 0)).toBe(3000)
    expect(reports.flatMap(({ skipped, missing }) => [...skipped, ...missing])).toEqual([])
    expect(await stored('select cast(count(*) as integer) from guests where eventId = ?', fair)).toEqual([3000])
  })

  it('knows a guest by a revoked code, which stays revoked', async () => {
    const fair = await createFair(server.url, { guests: [ZOE] })
    await queryDatabase(server, 'update codes set revokedAt = 1 where eventId = ?', fair.id)
    expect(await fair.importGuests([{ ...ZOE, name: 'Zoë Ek' }])).toMatchObject({ created: 0, updated: 1, missing: [] })
    expect(await outcomesOf(fair, ZOE.code)).toEqual(['revoked'])
  })

  it('does not bring an erased guest back', async () => {
    const fair = await createFair(server.url, { guests: [ZOE] })
    await queryDatabase(server, "update guests set erasedAt = 1, name = '' where eventId = ?", fair.id)
    expect(await fair.importGuests([ZOE])).toMatchObject({ created: 0, skipped: [{ row: 2, reason: 'This guest was erased.' }] })
  })

  it('lists the guests whom the list lacks, and cancels only those who are then named in this event', async () => {
    const [fair, other] = [await createFair(server.url), await createFair(server.url)]
    const { missing } = await fair.importGuests([ZOE, { ...OMAR, status: 'unreadable' }])
    expect(missing).toMatchObject([{ name: INES.name, checkedIn: false }])
    const guestIds = [missing[0].id, (await other.guests())[0].id]
    expect((await fair.admin('POST', `${fair.path}/import/cancellations`, { guestIds })).body).toEqual({ cancelled: 1 })
    expect(await outcomesOf(fair, OMAR.code, INES.code)).toEqual(['admitted', 'cancelled'])
    expect((await fair.importGuests([ZOE, OMAR])).missing).toEqual([])
  })
})

it("warns of guessable codes, and adds one of Foyer's own to each when asked, once", async () => {
  const fair = await emptyFair()
  const file = guestList([{ code: '00417', name: 'Ida' }, ZOE])
  expect((await post(fair, file)).body).toMatchObject({
    guessable: 1,
    warnings: [expect.stringMatching(/easy to guess.+guests whom it never met/)],
  })
  expect((await post(fair, file, '?ownCodes=true')).body).toMatchObject({
    updated: 1,
    guessable: 0,
    warnings: [expect.stringMatching(/can still try codes/)],
  })
  expect((await post(fair, file, '?ownCodes=true')).body).toMatchObject({ updated: 0 })
  const codes = await stored('select code from codes where eventId = ? order by seq', fair)
  expect(codes).toEqual(['00417', ZOE.code, expect.stringMatching(/^\w{17}$/)])
  expect(await outcomesOf(fair, codes[2], '00417')).toEqual(['admitted', 'already_in'])
})

describe('changes by hand', () => {
  async function editedFair(list, changes) {
    const fair = await createFair(server.url, { guests: list })
    const [{ id }] = await fair.guests()
    const edit = more => fair.admin('PATCH', `${fair.path}/guests/${id}`, more)
    await edit(changes)
    return { ...fair, edit, first: async () => (await fair.guests())[0] }
  }
  const listed = { ...ZOE, status: 'paid', shares: 'yes', Diet: 'vegan' }

  it('survive an import, which changes the rest, and the preview names each', async () => {
    const changes = { name: 'Zoe Lindgren-Berg', status: 'cancelled', shares: false, extra: { Diet: 'halal' } }
    const fair = await editedFair([listed], changes)
    const list = guestList([{ ...listed, company: 'Südlicht' }])
    const { outcome } = (await fair.admin('POST', `${fair.path}/import/preview`, list)).body
    expect(outcome.kept.map(({ reason }) => reason)).toEqual([
      'The name stays “Zoe Lindgren-Berg”. The list has “Zoë Lindgren”.',
      'Zoe Lindgren-Berg was cancelled by hand, and stays cancelled.',
      'Zoe Lindgren-Berg was set by hand to share nothing with stands, and still shares nothing.',
      '“Diet” of Zoe Lindgren-Berg stays “halal”. The list has “vegan”.',
    ])
    expect((await post(fair, list)).body).toMatchObject({ updated: 1, kept: outcome.kept })
    expect((await post(fair, list)).body).toMatchObject({ unchanged: 1 })
    expect(await fair.first()).toMatchObject({ ...changes, company: 'Südlicht' })
    await post(fair, list, '?overwriteEdits=true')
    expect(await fair.first()).toMatchObject({ name: ZOE.name, status: 'valid', shares: true, extra: { Diet: 'vegan' } })
  })

  it('double nobody in a list without codes, whichever spelling it has, and bring back nobody who was erased', async () => {
    const fair = await editedFair([{ name: 'Jon Smyth' }], { name: 'Jonathan Smith' })
    expect((await post(fair, 'name\nJon Smyth')).body).toMatchObject({ created: 0, missing: [] })
    expect((await post(fair, 'name\nJonathan Smith')).body).toMatchObject({ created: 0, kept: [] })
    await fair.edit({ name: 'Nathan Schmidt' })
    await fair.admin('DELETE', `${fair.path}/guests/${(await fair.first()).id}`)
    expect((await post(fair, 'name\nJonathan Smith')).body).toMatchObject({ created: 0, skipped: [{ code: 'erased_guest' }] })
    expect(await stored('select edits from guests where eventId = ?', fair)).toEqual(['{}'])
  })

  it('give way to a refund or an objection that is new in the list, but not to one that was overruled', async () => {
    const fair = await editedFair([{ ...listed, status: 'pending' }], { status: 'valid' })
    const refunded = { ...listed, status: 'refunded', shares: 'no' }
    await fair.importGuests([refunded])
    expect(await fair.first()).toMatchObject({ status: 'cancelled', shares: false })
    await fair.edit({ status: 'valid' })
    expect(await fair.importGuests([refunded])).toMatchObject({ kept: [{ params: { cause: 'valid' } }] })
    expect(await outcomesOf(fair, ZOE.code)).toEqual(['admitted'])
  })
})
