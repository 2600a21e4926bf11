import { describe, expect, it } from 'vitest'
import { ALPHABET, matchCode, newBookingCode } from '#shared/codes/booking'
import { parseContact, toVCard } from '#shared/codes/contact'
import { inviteUrl, newInviteSecret, parseInviteSecret } from '#shared/codes/invite'

describe('booking codes', () => {
  it('have at least 80 bits, in capitals and digits without look-alikes', () => {
    const codes = Array.from({ length: 200 }, newBookingCode)
    expect(codes[0].length * Math.log2(ALPHABET.length)).toBeGreaterThanOrEqual(80)
    expect(codes.join('')).toMatch(/^[2-9A-HJKMNP-Z]+$/)
    expect(new Set(codes).size).toBe(200)
  })

  const held = (code, guestId, revoked = false) => ({ code, guestId, revoked })
  it.each([
    ['exactly first', 'abc', [held('ABC', 'a'), held('abc', 'b')], 1],
    ['ignoring case where that leaves one guest', 'abc', [held('XYZ', 'a'), held('ABC', 'b')], 1],
    ['nobody where ignoring case leaves two guests', 'abc', [held('ABC', 'a'), held('Abc', 'b')], -1],
    ["a guest's live code before a revoked look-alike", 'abc', [held('ABC', 'a', true), held('Abc', 'a')], 1],
    ['a revoked code that is exact', 'ABC', [held('ABC', 'a', true), held('Abc', 'a')], 0],
    ['nobody by a part of a code', 'AB', [held('ABC', 'a')], -1],
  ])('match %s', (_, scanned, candidates, index) => {
    expect(matchCode(scanned, candidates)).toBe(candidates[index])
  })
})

describe('invites', () => {
  it("carry their secret in the link's fragment only", () => {
    const secret = newInviteSecret()
    const url = new URL(inviteUrl('https://own.example', secret))
    expect(url.pathname + url.search).toBe('/pair')
    expect(parseInviteSecret(url.hash.slice(1))).toEqual(secret)
  })

  it.each(['ABCD-EFGH-JKMN', 'abcdefghjkmn', ' abcd efgh jkmn\n'])('can be typed as %j', text => {
    expect(parseInviteSecret(text)).toEqual({ code: 'ABCDEFGHJKMN' })
  })

  it.each(['', 'ABCD-EFGH', 'ABCD-EFGH-JKM0', '7H3PQ8XC5TW9ZDN2K'])('are not mistaken for %j', text => {
    expect(parseInviteSecret(text)).toBeUndefined()
  })
})

describe('contacts', () => {
  const vCard = (...lines) => ['BEGIN:VCARD', ...lines, 'END:VCARD'].join('\r\n')
  it.each([
    [
      'a plain vCard',
      vCard('FN:Ida Berg', 'ORG:Fjord;Sales', 'EMAIL;TYPE=work:ida@example.org', 'TEL:+47 1'),
      { name: 'Ida Berg', company: 'Fjord, Sales', email: 'ida@example.org', phone: '+47 1' },
    ],
    ['a name in parts', vCard('N:Berg;Ida;;;'), { name: 'Ida Berg' }],
    [
      'folded lines and escapes',
      vCard('FN:Ida B', ' erg', 'ORG:Berg\\, Dal \\; Co'),
      { name: 'Ida Berg', company: 'Berg, Dal ; Co' },
    ],
    ['the first of grouped fields', vCard('item1.email:a@example.org', 'EMAIL:b@example.org'), { email: 'a@example.org' }],
    ['a telephone URI', vCard('TEL;VALUE=uri:tel:+471'), { phone: '+471' }],
    ['quoted-printable UTF-8', vCard('FN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:Zo=C3=', '=AB'), { name: 'Zoë' }],
    ['quoted-printable Latin-1', vCard('FN;CHARSET=ISO-8859-1;ENCODING=QUOTED-PRINTABLE:Zo=EB'), { name: 'Zoë' }],
    [
      'a MeCard',
      'MECARD:N:Berg,Ida;ORG:A\\;B;TEL:471;EMAIL:ida@example.org;;',
      { name: 'Ida Berg', company: 'A;B', phone: '471', email: 'ida@example.org' },
    ],
    ['an empty card', 'BEGIN:VCARD', {}],
  ])('are read from %s', (_, text, fields) => {
    expect(parseContact(text)).toEqual({ name: '', email: '', company: '', phone: '', ...fields })
  })

  it('keep their details when a MeCard is saved as a vCard', () => {
    const meCard = 'MECARD:N:Berg,Ida;ORG:A\\;B;EMAIL:ida@example.org;;'
    expect(parseContact(toVCard(meCard))).toEqual({ name: 'Ida Berg', company: 'A;B', email: 'ida@example.org', phone: '' })
  })

  it('keep unread fields when a vCard is saved', () => {
    expect(toVCard('BEGIN:VCARD\nTITLE:Ch\x07ef\vCook\nEND:VCARD')).toContain('\r\nTITLE:Chef\\nCook\r\n')
    expect(toVCard('BEGIN:VCARD\nTITLE:Chef\nEND:VCARD')).toBe('BEGIN:VCARD\r\nTITLE:Chef\r\nEND:VCARD\r\n')
  })
})
