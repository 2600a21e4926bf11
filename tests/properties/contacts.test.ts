import * as fc from 'fast-check'
import { describe, expect } from 'vitest'
import { parseContact, toVCard, writeVCard } from '#shared/codes/contact'
import { holds } from './holds'
import { anyText, between, flips, like, list, mutated, one, recase, visibleText } from './inputs'

const contact = fc.record({ name: visibleText, email: visibleText, company: visibleText, phone: like(/^\+?\d{3,12}$/) })
const IDA = { name: 'Ida', email: 'ida@example.org', company: 'Fjord', phone: '471' }
const fieldsOf = ({ name, email, company, phone }) => Object.entries({ FN: name, EMAIL: email, ORG: company, TEL: phone })
const escaped = value => value.replace(/[\\;,]/g, '\\$&')
const card = (lines, end = '\r\n') => ['BEGIN:VCARD', ...lines, 'END:VCARD'].join(end)
const meCard = ({ name, ...rest }) =>
  `MECARD:${fieldsOf({ name, ...rest })
    .map(([key, value]) => `${key.replace('FN', 'N')}:${value.replace(/[\\;,:]/g, '\\$&')};`)
    .join('')};`

describe('a contact is read', () => {
  holds(
    'from a vCard, whatever its letter case, groups, parameters, folds and line ends',
    {
      contact,
      flips,
      group: one('', 'item1.', 'home-2.'),
      parameters: one('', ';TYPE=work', ';PREF=1;TYPE="work,voice"', ';LABEL="Desk: 4"'),
      width: between(3, 75),
      end: one('\r\n', '\n', '\r'),
    },
    ({ contact, flips, group, parameters, width, end }) => {
      const lines = fieldsOf(contact).map(([key, value]) => `${group}${recase(key, flips)}${parameters}:${escaped(value)}`)
      const folded = lines.map(line => line.match(new RegExp(`.{1,${width}}`, 'gu')).join(`${end} `))
      expect(parseContact(card(folded, end))).toEqual(contact)
    },
    {
      examples: [
        { contact: IDA, flips: [true], group: '', parameters: ';LABEL="Desk: 4"', width: 75, end: '\n' },
        { contact: IDA, flips: [true], group: 'home-2.', parameters: '', width: 75, end: '\n' },
      ],
    },
  )

  holds(
    'from quoted-printable, wherever its soft breaks fall, and an encoded line break starts no property',
    { contact, note: anyText, width: between(1, 25) },
    ({ contact, note, width }) => {
      const lines = [['NOTE', `${note}\r\nFN:Nobody`], ...fieldsOf(contact)].map(([key, value]) => {
        const bytes = Buffer.from(escaped(value))
          .toString('hex')
          .toUpperCase()
          .match(/../g)
          .map(hex => (hex === '20' ? ' ' : `=${hex}`))
        return `${key};CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:${bytes.map((byte, at) => (at % width ? byte : `=\r\n${byte}`)).join('')}`
      })
      expect(parseContact(card(lines))).toEqual(contact)
    },
    { examples: [{ contact: { ...IDA, name: 'Ida Berg' }, note: '', width: 3 }] },
  )

  holds('from a MeCard, and from the vCard that it is saved as', { contact }, ({ contact }) =>
    expect([meCard(contact), toVCard(meCard(contact))].map(parseContact)).toEqual([contact, contact]),
  )

  holds(
    'from a damaged card as four plain lines',
    {
      text: mutated(
        fc.oneof(contact.map(meCard), contact.map(writeVCard), one(card(['FN;QUOTED-PRINTABLE:Zo=C3=', '=AB=0A=00']))),
      ),
    },
    ({ text }) => {
      const line = expect.stringMatching(/^\P{Cc}*$/u)
      expect(parseContact(text)).toEqual({ name: line, email: line, company: line, phone: line })
    },
  )
})

holds(
  'no text adds a property to a vCard that we write, or makes a line longer than 75 bytes',
  {
    texts: list(
      list(anyText, 1, 6).map(parts => `x${parts.join('')}`),
      5,
      5,
    ),
  },
  ({ texts: [name, email, company, phone, note] }) => {
    const lines = writeVCard({ name, email, company, phone }, note).split(/\r\n|[\r\n\u2028\u2029]/)
    const keys = lines.filter(line => !line.startsWith(' ')).map(line => line.split(':')[0])
    expect(keys).toEqual(['BEGIN', 'VERSION', 'N', 'FN', 'ORG', 'EMAIL', 'TEL', 'NOTE', 'END', ''])
    expect(lines.filter(line => Buffer.byteLength(line) > 75 || !line.isWellFormed())).toEqual([])
  },
  { runs: 50 },
)
