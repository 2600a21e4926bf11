import { stringify } from 'csv-stringify/sync'
import * as fc from 'fast-check'
import { describe, expect } from 'vitest'
import { searchTerms, searchWords } from '#shared/search'
import { yesOrNo, statusOf } from '#server/features/import/cell-values'
import { meaningOf } from '#server/features/import/headings'
import { read } from '../import/read'
import { holds } from './holds'
import { anyText, between, flips, like, list, madeOf, one, recase, visibleText } from './inputs'

const INHERITED = ['__proto__', 'constructor', 'toString', 'hasOwnProperty']

describe('a guest list', () => {
  const HEADINGS = {
    code: ['code', 'Ticket secret', 'QR-Code'],
    name: ['name', 'Full name', 'Attendee name'],
    email: ['email', 'E-Mail-Adresse'],
    company: ['company', 'Firma'],
  }
  const guest = fc.record({
    code: like(/^(|SUM|TOTAL|T-|00)[0-9][A-Za-z0-9_-]{3,12}$/),
    name: one('Ida Berg', 'Li Na', '王伟', "Zoë O'Neil", 'Berg, Ida', 'Bo "Bob" Ek', '__proto__'),
    email: one('', 'ida@example.org'),
    company: one('', 'ABB', 'Berg; Dal & Co'),
  })
  const FIELDS = Object.keys(HEADINGS)

  holds(
    'gives the same guests in any order of columns, under any of their headings, and below a title',
    {
      guests: fc.uniqueArray(guest, { minLength: 1, maxLength: 5, selector: ({ code }) => code }),
      order: fc.shuffledSubarray(FIELDS, { minLength: 4 }),
      choice: between(0, 5),
      title: one('', 'Spring fair\n\n'),
      delimiter: one(',', ';', '\t'),
    },
    async ({ guests, order, choice, title, delimiter }) => {
      const header = order.map(field => HEADINGS[field][choice % HEADINGS[field].length])
      const found = await read(
        title + stringify([header, ...guests.map(guest => order.map(field => guest[field]))], { delimiter }),
      )
      expect(found.guests).toEqual(guests.map(guest => ({ ...guest, extra: {} })))
    },
    {
      examples: [
        {
          guests: [{ code: 'SUM27-001', name: 'Li Na', email: '', company: '' }],
          order: FIELDS,
          choice: 0,
          title: '',
          delimiter: ',',
        },
      ],
    },
  )

  holds(
    'keeps each extra column under a name of its own, whatever its heading',
    { headings: list(one(...INHERITED, 'Diet', 'Diet', 'Diet (2)', 'Diet (3)'), 1, 6) },
    async ({ headings }) => {
      const cells = headings.map((_, at) => `cell ${at}`)
      const [{ extra }] = (
        await read(
          stringify([
            ['code', 'name', ...headings],
            ['T-1', 'Ida Berg', ...cells],
          ]),
        )
      ).guests
      expect(Object.values(extra)).toEqual(cells)
      expect(Object.keys(extra)).toEqual(expect.arrayContaining(headings))
    },
    { runs: 50, examples: [{ headings: ['Diet', 'Diet', 'Diet (2)'] }] },
  )

  holds(
    'accounts for every row, as a guest or as skipped with a reason',
    { rows: list(list(visibleText, 1, 6), 1, 6) },
    async ({ rows }) => {
      const file = stringify([['code', 'name', 'status', 'paid', 'attention'], ...rows])
      const { guests, skipped } = await read(file, { separator: ',', headerRow: 1 })
      expect(guests.length + Object.keys(skipped).length).toBe(rows.length)
      for (const reason of Object.values(skipped)) expect(reason).toMatch(/^Its? .+\.$/s)
    },
    { runs: 50 },
  )
})

describe('headings and answers', () => {
  const dress = { gap: one(' ', '_', '-', '  ', '\xa0', '. '), around: madeOf(' *:.', 2) }
  const dressed = (words, { gap, around }) => around + words.replaceAll(' ', gap) + around

  holds(
    'a heading means the same in capitals and with any punctuation',
    {
      ...dress,
      isUpper: fc.boolean(),
      known: one(
        ['first name', 'firstName'],
        ['e mail address', 'email'],
        ['ticket type', 'ticketType'],
        ['qr code', 'code'],
        ['bestätigungs nummer', 'code'],
        ['do not share', 'optOut'],
        ['order total', undefined],
      ),
    },
    ({ known: [words, field], isUpper, ...dress }) =>
      expect(meaningOf(dressed(isUpper ? words.toUpperCase() : words, dress))?.field).toBe(field),
  )

  holds(
    'so does an answer or a status',
    {
      ...dress,
      flips,
      status: one(['not paid', 'on_hold'], ['gültig', 'valid'], ['ungültig', 'cancelled'], ['not going', 'cancelled']),
      answer: one(['opt in', true], ['opt out', false], ['nein', false], ['not sure', undefined]),
    },
    ({ status, answer, flips, ...dress }) => {
      expect(statusOf(dressed(recase(status[0], flips), dress))).toBe(status[1])
      expect(yesOrNo(dressed(recase(answer[0], flips), dress))).toBe(answer[1])
    },
  )

  holds(
    'the name of an inherited property means nothing',
    { word: one(...INHERITED) },
    ({ word }) => expect([meaningOf(word), statusOf(word), yesOrNo(word)]).toEqual([undefined, undefined, undefined]),
    { runs: 20 },
  )
})

describe('search', () => {
  const name = fc.oneof(anyText, madeOf([..."aZ '’-éÖßẞøŁİıΣςσйЁ王한がＡ𝐀™ǅﬁ"]))

  holds(
    'a text is found by itself in either case and any normal form, and by its own terms',
    { name, form: one('NFC', 'NFD', 'NFKC') },
    ({ name, form }) => {
      const terms = searchTerms(name)
      for (const typed of [name.normalize(form), name.toLowerCase(), terms.join(' ')]) expect(searchTerms(typed)).toEqual(terms)
      expect(searchWords(name)).toEqual(expect.arrayContaining(terms))
    },
    { runs: 300, examples: [{ name: '𝐀cme™', form: 'NFKC' }] },
  )

  holds('the short way for ASCII gives what the long way gives', { text: fc.string({ unit: 'binary-ascii' }) }, ({ text }) =>
    expect(searchTerms(`${text} é`)).toEqual([...searchTerms(text), 'e']),
  )
})
