import { describe, expect, it } from 'vitest'
import { classify } from '#shared/codes/classify'
import { route } from '#shared/codes/route'

const HERE = { origins: ['http://localhost:3000', 'https://own.example'], ticketPrefixes: ['https://shop.example/t/'] }
const BADGE = '7H3PQ8XC5TW9ZDN2K'
const SECRET = 'ABCD-EFGH-JKMN.PQRSTVWXYZ234567'
const INVITE = `https://own.example/pair#${SECRET}`
const BROADCAST = `BLUETOOTH:UUID:184F;BN:${btoa('Hall 4')};;`
const CARD = 'MECARD:N:Berg,Ida;EMAIL:ida@example.org;;'
const WIFI = 'WIFI:S:Fair;T:WPA;P:secret;;'

describe('classify', () => {
  it.each([
    [BADGE, 'booking'],
    ['12345', 'booking'],
    ['order 17/b', 'booking'],
    ['https://shop.example/t/9f8e', 'booking'],
    ['HTTPS://SHOP.EXAMPLE/T/9F8E', 'booking'],
    ['https://shop.example/terms', 'external'],
    [INVITE, 'invite'],
    [INVITE.toUpperCase(), 'invite'],
    [INVITE.toLowerCase(), 'invite'],
    ['https://own.example/pair#nonsense', 'link'],
    [`https://other.example/pair#${SECRET}`, 'external'],
    [BROADCAST, 'broadcast'],
    ['bluetooth:UUID:184F;;', 'broadcast'],
    ['BT:R:65536;;', 'broadcast'],
    [CARD, 'contact'],
    ['begin:vcard\nFN:Ida\nend:vcard', 'contact'],
    [WIFI, 'text'],
    ['(01)04012345678901(10)A1', 'text'],
    ['javascript:alert(1)', 'text'],
    ['data:text/html,hello', 'text'],
    ['mailto:ida@example.org', 'text'],
    ['https://', 'text'],
  ])('reads %j as %s', (text, kind) => {
    expect(classify(text, HERE).kind).toBe(kind)
  })

  it.each([
    ['FAIR27:1001', 'booking'],
    ['urn:uuid:6e8bc430-9c3a-41d9-9669-0800200c9a66', 'booking'],
    [WIFI, 'text'],
    ['javascript:alert(1)', 'text'],
    [CARD, 'contact'],
  ])('reads %j as %s on a phone that lacks the list', (text, kind) => {
    expect(classify(text, { ...HERE, lacksList: true }).kind).toBe(kind)
  })

  it.each([
    ['https://own.example/stand/7?a=1#b', '/stand/7?a=1#b'],
    ['HTTPS://OWN.EXAMPLE/scan', '/scan'],
    ['https://own.example:443/scan', '/scan'],
    ['http://localhost:3000', '/'],
    ['https://own.example//evil.example', '/evil.example'],
    ['https://own.example/\\evil.example', '/evil.example'],
    ['https://own.example/.//evil.example', '/evil.example'],
    ['https://own.example/\t/evil.example', '/evil.example'],
  ])('keeps the own link %j inside the app', (text, path) => {
    expect(classify(text, HERE)).toMatchObject({ kind: 'link', path })
  })

  it.each([
    ['https://own.example@evil.example/', 'evil.example'],
    ['https://own.example.evil.example/', 'own.example.evil.example'],
    ['https://evil.example/https://own.example', 'evil.example'],
    ['https://evil.example\\@own.example', 'evil.example'],
    ['https://own.example:8443/', 'own.example:8443'],
    ['http://own.example/', 'own.example'],
    ['https://\u043Ewn.example/', expect.stringMatching(/^xn--/)],
  ])('shows the true host of %j', (text, host) => {
    expect(classify(text, HERE)).toMatchObject({ kind: 'external', host })
  })

  it.each([INVITE, WIFI, 'https://other.example/x'])('takes %j for a badge when the roster holds it', text => {
    expect(classify(text, { ...HERE, known: true }).kind).toBe('booking')
  })

  it('drops the white space around a code', () => {
    expect(classify(` ${BADGE}\r\n`, HERE)).toEqual({ kind: 'booking', text: BADGE })
  })

  it('takes a symbol marked as GS1 for text', () => {
    expect(classify('0104012345678901', { ...HERE, gs1: true }).kind).toBe('text')
  })

  it.each([
    ['a code of 4 KB', 'A'.repeat(4096), { cause: 'too_long', params: { length: '4096' } }],
    ['several lines', 'one\ntwo', { cause: 'control_characters' }],
    ['nothing', ' ', { cause: 'empty' }],
  ])('says why %s is no badge', (_, text, fault) => {
    expect(classify(text, HERE)).toMatchObject({ kind: 'text', fault })
  })
})

describe('route', () => {
  const actionFor = (text, holder) => route(classify(text, HERE), holder)
  const forAll = action => [action, action, action]
  const saveCard = { type: 'save_contact', text: CARD }
  const ida = { name: 'Ida Berg', email: 'ida@example.org', company: '', phone: '' }
  const TABLE = [
    [
      'badge',
      BADGE,
      { type: 'check_in', code: BADGE },
      { type: 'capture_lead', code: BADGE, exhibitorId: 's1' },
      { type: 'explain', reason: 'is_a_badge' },
    ],
    ['own link', 'https://own.example/stand/s1', ...forAll({ type: 'open_page', path: '/stand/s1' })],
    ['foreign link', 'https://other.example/a', ...forAll({ type: 'open_tab', url: 'https://other.example/a' })],
    ['broadcast', BROADCAST, ...forAll({ type: 'open_page', path: `/listen#${encodeURIComponent(BROADCAST)}` })],
    ['contact', CARD, saveCard, { type: 'new_lead', contact: ida, exhibitorId: 's1' }, saveCard],
    ['invite', INVITE, ...forAll({ type: 'pair', secret: SECRET })],
    ['text', WIFI, ...forAll({ type: 'copy', text: WIFI })],
  ]

  it.each(TABLE)('gives each role its own action for a %s', (_, text, door, exhibitor, guest) => {
    expect(actionFor(text, { role: 'door', exhibitorId: null })).toEqual(door)
    expect(actionFor(text, { role: 'organiser', exhibitorId: null })).toEqual(door)
    expect(actionFor(text, { role: 'exhibitor', exhibitorId: 's1' })).toEqual(exhibitor)
    expect(actionFor(text, { role: 'guest', exhibitorId: null })).toEqual(guest)
  })

  it.each(TABLE.filter(([name]) => name !== 'invite'))('does nothing with a %s on a phone without a role', (_, text) => {
    expect(actionFor(text, undefined)).toEqual({ type: 'explain', reason: 'not_paired' })
  })

  it.each([
    [INVITE, SECRET],
    ['abcd efgh jkmn', 'abcd efgh jkmn'],
  ])('lets a phone without a role pair by %j', (text, secret) => {
    expect(actionFor(text, undefined)).toEqual({ type: 'pair', secret })
  })

  it.each([BADGE, CARD])('tells an exhibitor without a stand so on reading %j', text => {
    expect(actionFor(text, { role: 'exhibitor', exhibitorId: null })).toEqual({ type: 'explain', reason: 'no_stand' })
  })
})
