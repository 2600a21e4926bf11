import { expect, it } from 'vitest'
import { createFair, INES, OMAR, ZOE } from '../support/fair'
import { serverForFile } from '../support/running-server'

const { url } = await serverForFile()
const PLAIN = 'code,name,email,company\n007,Zoë Ek,zoe@example.org,"Ek, Berg & Co"\n'

async function imported(file) {
  const fair = await createFair(url, { guests: [] })
  const { status, body } = await fair.admin('POST', `${fair.path}/guests/import`, file)
  return { fair, status, body, guests: await fair.guests() }
}

it.each([
  ['UTF-8', PLAIN],
  ['a byte-order mark and Windows line ends', `\uFEFF${PLAIN.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\uFEFF${PLAIN}`, 'utf16le')],
  ['semicolons', 'code;name;email;company\n007;Zoë Ek;zoe@example.org;Ek, Berg & Co'],
  ['a declared separator', 'sep=|\r\ncode|name|email|company\r\n007|Zoë Ek|zoe@example.org|Ek, Berg & Co'],
  [
    'tabs, other headings and empty rows',
    '\nCompany\tE-Mail\t NAME \tCode\n\t\t\t\nEk, Berg & Co\tzoe@example.org\t Zoë Ek\t007\n\n',
  ],
])('reads the same guest from a list with %s', async (_, file) => {
  const { body, guests } = await imported(file)
  expect(body).toEqual({ created: 1, updated: 0, unchanged: 0, skipped: [], warnings: [] })
  expect(guests).toMatchObject([
    { code: '007', name: 'Zoë Ek', email: 'zoe@example.org', company: 'Ek, Berg & Co', status: 'valid', shares: true },
  ])
})

it.each([
  ['nothing in it', '', /empty/],
  ['a legacy code page', Buffer.from(PLAIN, 'latin1'), /CSV UTF-8/],
  ["a workbook's bytes", 'PK\x03\x04', /spreadsheet/],
  ['a title above the header', `Guests\n${PLAIN}`, /Row 1 .* lacks "code"/],
  ['a column twice', 'code,name,name\nA,B,C', /"name" twice/],
  ['an open quotation mark', `${PLAIN}008,"Kim`, /Row 3 .*quotation mark/],
])('refuses a file with %s whole, and names the cause', async (_, file, cause) => {
  expect(await imported(file)).toMatchObject({
    status: 422,
    body: { error: { code: 'bad_file', message: expect.stringMatching(cause) } },
    guests: [],
  })
})

it('skips each bad row by its number, and imports the rest', async () => {
  const rows = [
    'A,Ada,',
    '',
    ',No code,',
    'A,Again,',
    'B,Bo,maybe',
    '1.2E+15,Rounded,',
    'C,Comma,valid,extra',
    `D,${'x'.repeat(201)},`,
    'a,Other case,on hold',
  ]
  const { body, guests } = await imported(['code,name,status', ...rows].join('\n'))
  const reasons = [/empty/, /row 2/, /status/, /rounded/, /more cells/, /200/]
  expect(body.skipped).toEqual(reasons.map((reason, index) => ({ row: index + 4, reason: expect.stringMatching(reason) })))
  expect(guests).toMatchObject([
    { code: 'A', name: 'Ada' },
    { code: 'a', status: 'on_hold' },
  ])
})

it.each([
  ['columns that it leaves out', 'code,name,diet\nA,Ada,vegan', /diet/],
  ['guests without a name', 'code,name\nA,Ada\nB,', /name: 1, the first in row 3/],
  ['a list without guests', 'code,name', /no guests/],
])('warns of %s', async (_, file, warning) => {
  expect((await imported(file)).body.warnings).toEqual([expect.stringMatching(warning)])
})

it('updates by code, and leaves alone what the new list does not name', async () => {
  const fair = await createFair(url, { guests: [{ ...ZOE, status: 'cancelled', shares: 'no' }, OMAR] })
  const [zoe, omar] = await fair.guests()
  const list = [{ ...ZOE, name: 'Zoë Ek' }, OMAR, INES].map(({ code, name }) => ({ code, name }))
  expect(await fair.importGuests(list)).toMatchObject({ created: 1, updated: 1, unchanged: 1 })
  expect(await fair.guests()).toMatchObject([{ ...zoe, name: 'Zoë Ek' }, omar, { code: INES.code }])
})

it("learns a shop's ticket prefix, without any part of a ticket", async () => {
  const { fair } = await imported('code,name\nhttps://shop.example/t/ab12,Ada\nhttps://shop.example/t/ab34,Bo')
  expect((await fair.admin('GET', fair.path)).body.ticketPrefixes).toEqual(['https://shop.example/t/'])
})

it('refuses more than 250,000 rows whole', async () => {
  expect(await imported(`code,name\n${'A,Ada\n'.repeat(250_001)}`)).toMatchObject({ status: 413, guests: [] })
})
