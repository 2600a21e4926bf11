import { expect, it } from 'vitest'
import { newBookingCode } from '#shared/codes/booking'
import { CodeFamilies } from '#shared/codes/guessable'
import { meaningOf } from '#server/features/import/headings'
import { read } from './read'

const listOf = (...rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].map(cells => cells.join('\t')).join('\n')
const guestOf = async row => (await read(listOf(row))).guests[0]

it.each(
  Object.entries({
    code: [
      'Secret',
      'QR-Code',
      'qr_code_url',
      'Barcode #',
      'Ticket No.',
      'Ticketnummer',
      'bookingCode',
      'Public ID',
      'BUCHUNGSCODE',
    ],
    name: [
      'Full Name',
      'Attendee',
      "Guest's name",
      'Name des Teilnehmers',
      'Teilnehmername',
      'Name, Vorname',
      'Name Teilnehmer*in',
      'Vor- und Nachname',
    ],
    firstName: ['first_name', 'Attendee name: Given name', 'Vorname *', 'Name Teilnehmer*in: Vorname'],
    lastName: ['Surname', 'Name Teilnehmer:in: Nachname', 'Familienname'],
    email: ['E-Mail-Adresse', 'Email address', 'Attendee email', 'Mail'],
    company: ['Organization', 'Company name', 'Firmenname', 'Teilnehmer*innen-Firma', 'Unternehmen'],
    ticketType: ['Product', 'ticket_name', 'Ticketart', 'Kategorie'],
    status: ['approval_status', 'Attendee Status', 'Bestellstatus'],
    consent: ['Share my details with exhibitors?', 'Einwilligung zur Datenweitergabe'],
    optOut: ['Do not share', 'Keine Weitergabe an Aussteller'],
    attention: ['Requires special attention', 'Check-in text', 'VIP'],
    none: [
      'Order code',
      'Voucher code',
      'ZIP code',
      'Event name',
      'Seat name',
      'ID',
      'ticket_type_id',
      'E-Mail-Adresse verifiziert',
    ],
  }),
)('knows the headings for %s', (field, headings) => {
  expect(headings.filter(heading => (meaningOf(heading)?.field ?? 'none') !== field)).toEqual([])
})

it("takes the attendee's columns and never the buyer's", async () => {
  const row = {
    Bestellnummer: 'K9',
    'E-Mail': 'buyer@example.org',
    'Rechnungsadresse: Name': 'Pat Pay',
    'Rechnungsadresse: Firma': 'Pay Ltd',
    Vorname: 'Ida',
    Nachname: 'Berg',
    'E-Mail Teilnehmer*in': 'ida@example.org',
    'Firma Teilnehmer*in': '',
    'Ticket-Code': 'x1',
    Status: 'Storniert',
  }
  expect(await guestOf(row)).toMatchObject({
    code: 'x1',
    name: 'Ida Berg',
    email: 'ida@example.org',
    company: '',
    status: 'cancelled',
    extra: { Bestellnummer: 'K9' },
  })
})

it('takes "Name" beside "Vorname" for the family name', async () => {
  expect(await guestOf({ Name: 'Berg', Vorname: 'Ida' })).toMatchObject({ name: 'Ida Berg' })
  expect(await guestOf({ Name: 'Ida Berg', Vorname: 'Ida' })).toMatchObject({ name: 'Ida Berg' })
})

it("refuses a shop's list without ticket codes, unless told to make them", async () => {
  const list = listOf({ 'Order code': 'K9', 'Attendee name': 'Ida Berg' })
  await expect(read(list)).rejects.toMatchObject({
    code: 'no_code_column',
    message: expect.stringMatching(/"Order code".*secret/),
  })
  expect((await read(list, { makeCodes: true })).guests).toMatchObject([{ code: '', name: 'Ida Berg' }])
})

it('takes a booking number for the code only where no two guests share one', async () => {
  const [ida, bo] = [
    { Buchungsnummer: 'K9', Name: 'Ida' },
    { Buchungsnummer: 'K9', Name: 'Bo' },
  ]
  expect(await read(listOf(ida))).toMatchObject({ guests: [{ code: 'K9' }], warnings: [expect.stringMatching(/real ticket/)] })
  await expect(read(listOf(ida, bo))).rejects.toMatchObject({ code: 'no_code_column' })
})

it.each([
  [{ Status: 'AWAITING_PAYMENT' }, { status: 'on_hold' }],
  [{ Status: 'Not Attending' }, { status: 'cancelled' }],
  [{ Status: 'bezahlt', Gesperrt: 'Ja' }, { status: 'on_hold' }],
  [{ Status: 'refunded', Blocked: 'Yes' }, { status: 'cancelled' }],
  [{ Paid: 'No' }, { status: 'on_hold' }],
  [{ 'Sharing consent': '' }, { shares: 0 }],
  [{ 'Sharing consent': 'x' }, { shares: 1 }],
  [{ 'Do not share': 'WAHR' }, { shares: 0 }],
  [{ VIP: 'yes', 'Check-in text': 'Check ID' }, { attention: 'VIP · Check ID' }],
  [{ Phone: "'+4930123" }, { extra: { Phone: '+4930123' } }],
])('reads %j as %j', async (cells, details) => {
  expect(await guestOf({ code: 'A', name: 'Ida', ...cells })).toMatchObject(details)
})

it('follows the columns that it is told, with or without headings', async () => {
  const { guests } = await read('Ida\tK9\tsecret\tvegan', { headerRow: 0, columns: ['name', 'code', 'ignore'] })
  expect(guests).toEqual([{ code: 'K9', name: 'Ida', extra: { 'Column D': 'vegan' } }])
})

it.each([
  [true, ['00417', '00418']],
  [true, ['83920174658392017465839', '19283746501928374650192']],
  [true, ['A-7K2MQ9X', 'A-B4TW8ZC']],
  [true, ['AUTUMN-FAIR-AB12X', 'AUTUMN-FAIR-ZZ98Q']],
  [true, ['https://shop.example/ticket/ab12', 'https://shop.example/ticket/xy3456']],
  [false, ['https://shop.example/t?k=Qm4Tz8Lw2Nv6Rb1', 'https://shop.example/t?k=Hs7Kd3Yp9Wc5Jx2']],
  [false, ['9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d', '1c6f0e52-77aa-4f19-8c3e-d40b9a6e51f7']],
])("among Foyer's own codes, guessable is %s for %j", (expected, codes) => {
  const own = Array.from({ length: 200 }, newBookingCode)
  const families = new CodeFamilies([...codes, ...own])
  expect(codes.map(code => families.isGuessable(code))).toEqual([expected, expected])
  expect(own.filter(code => families.isGuessable(code))).toEqual([])
})
