import * as fc from 'fast-check'
import { describe, expect } from 'vitest'
import { broadcastCodeIn, listenPath } from '#shared/broadcast/link'
import { readMetadata } from '#shared/broadcast/metadata'
import { parseBroadcast } from '#shared/broadcast/parse'
import { broadcastOnTag, tagRecords } from '#shared/broadcast/tag'
import { ALPHABET, matchCode } from '#shared/codes/booking'
import { classify } from '#shared/codes/classify'
import { inviteUrl, parseInviteSecret } from '#shared/codes/invite'
import { route } from '#shared/codes/route'
import { packDetails, unpackDetails } from '#shared/leads/seal-format'
import { normaliseRead } from '#shared/reads/normalise'
import { ROLES } from '#shared/roles'
import { holds } from './holds'
import { anyText, between, flips, like, list, madeOf, mutated, one, recase, reordered, visibleText } from './inputs'

const OWN = 'https://fair.example'
const here = { origins: [OWN], ticketPrefixes: [] }
const letters = length => list(one(...ALPHABET), length, length).map(all => all.join(''))

describe('a link', () => {
  const addresses = fc
    .tuple(
      one(
        'https://',
        'https://',
        'HTTPS://',
        'http://',
        ' https://',
        'https:///',
        '//',
        'javascript://',
        'blob:https://',
        'data:',
      ),
      one('', '', '', 'fair.example@', 'other.example@', 'x'),
      one('fair.example', 'fair.example', 'FAIR.example:443', 'fair.example:8443', 'fair.example.other.example', 'fäir.example'),
      madeOf(['/', '/', '\\', '/.', '/..', '/%2e', '%2f', '\t', '\n', '@', '?', '#', 'other.example', OWN], 6),
    )
    .map(parts => parts.join(''))
  const text = fc.oneof(addresses, addresses, mutated(addresses))

  holds(
    'is our own by its parsed origin alone, and its path then leads nowhere else',
    { text },
    ({ text }) => {
      const code = classify(text, here)
      const isOwn = /^https:\/\//i.test(text.trim()) && URL.parse(text.trim())?.origin === OWN
      expect(code.kind === 'link').toBe(isOwn)
      if (isOwn) expect(new URL(code.path, 'https://page.example').origin).toBe('https://page.example')
    },
    { runs: 500 },
  )

  holds(
    'opens a tab only for http or https, at the host that is shown',
    { text },
    ({ text }) => {
      const code = classify(text, here)
      const action = route(code, { role: 'guest', exhibitorId: null })
      expect(action.type === 'open_tab').toBe(code.kind === 'external')
      if (code.kind !== 'external') return
      const { protocol, host } = new URL(action.url)
      expect(['http:', 'https:']).toContain(protocol)
      expect(host).toBe(code.host)
    },
    { runs: 500 },
  )
})

holds(
  'any text has an action for every role, and only a booking code checks in or captures a lead',
  {
    text: mutated(one('BT:BN:SGFsbA==;;', 'MECARD:N:Ek;;', 'BEGIN:VCARD\nFN:😀\nEND:VCARD', `${OWN}/pair#`, 'BT:😀😀😀', 'T-1')),
    role: one(...ROLES),
  },
  ({ text, role }) => {
    const code = classify(text, here)
    const action = route(code, { role, exhibitorId: 'stand' })
    expect(code.text).toBe(text.trim())
    if (['check_in', 'capture_lead'].includes(action.type)) expect([code.kind, action.code]).toEqual(['booking', text.trim()])
  },
  { runs: 300, examples: [{ text: 'BT:\ud83d', role: 'guest' }] },
)

describe('a booking code', () => {
  holds(
    'reaches the door unchanged, however it is framed',
    {
      code: like(/^[A-Za-z0-9+/=_.-]{1,40}$/),
      before: one('', '\x02', ']Q1', '\x02]C0'),
      after: one('', '\r', '\r\n', '\t', '\x03'),
    },
    ({ code, before, after }) => {
      const read = classify(normaliseRead(before + code + after).text, here)
      expect(route(read, { role: 'organiser', exhibitorId: null })).toEqual({ type: 'check_in', code })
    },
  )

  holds(
    'that the roster holds is one, whatever it looks like',
    { start: one('', 'BT:', 'MECARD:', `${OWN}/`), rest: visibleText },
    ({ start, rest }) =>
      expect(classify(start + rest, { ...here, known: true })).toEqual({ kind: 'booking', text: start + rest }),
  )

  const held = fc.record({ code: like(/^[abAB]{2}$/), guestId: one('g', 'h'), revoked: fc.boolean() })
  holds(
    'finds the same guest in any order of the roster, and never picks between two',
    { scanned: like(/^[abAB]{2}$/), rosters: reordered(fc.uniqueArray(held, { selector: ({ code }) => code })) },
    ({ scanned, rosters }) => {
      const exact = rosters[0].filter(({ code }) => code === scanned)
      const alike = rosters[0].filter(({ code }) => code.toLowerCase() === scanned.toLowerCase())
      const guests = [...new Set((exact.length > 0 ? exact : alike).map(({ guestId }) => guestId))]
      for (const roster of rosters) expect(matchCode(scanned, roster)?.guestId).toBe(guests.length === 1 ? guests[0] : undefined)
    },
  )
})

describe('an invite', () => {
  const secret = { code: letters(12), key: letters(16) }
  holds('reads back from its link in any letter case, and on our origin only', { ...secret, flips }, ({ code, key, flips }) => {
    const link = recase(inviteUrl(OWN, { code, key }), flips)
    expect(parseInviteSecret(classify(link, here).secret)).toEqual({ code, key })
    expect(classify(link, { ...here, origins: ['https://other.example'] }).kind).toBe('external')
  })

  holds(
    'is typed with any spaces and hyphens, and with exactly 12 letters',
    { code: between(10, 14).chain(letters), gaps: list(madeOf(' -\n', 2), 14, 14) },
    ({ code, gaps }) => {
      const typed = [...code].map((letter, at) => letter + gaps[at]).join('')
      expect(parseInviteSecret(typed)?.code).toBe(code.length === 12 ? code : undefined)
    },
  )
})

describe('a broadcast', () => {
  const base64 = text => Buffer.from(text).toString('base64')
  const facts = {
    name: visibleText,
    id: between(0, 0xffffff),
    setId: between(0, 15),
    streams: between(0, 2 ** 32 - 1),
    code: like(/^\w{4,16}$/),
  }

  holds(
    "reads alike from Android 14's decimals and the standard's hexadecimals, in any order and case",
    { ...facts, flips, places: reordered(fc.constant([0, 1, 2, 3, 4, 5])) },
    ({ name, id, setId, streams, code, flips, places }) => {
      const written = items => places[1].map(at => items[at].replace(/^\w+/, key => recase(key, flips))).join(';')
      const hex = number => recase(number.toString(16), flips)
      const standard = [
        'UUID:184F',
        `BN:${base64(name)}`,
        `BI:${hex(id)}`,
        `AS:${hex(setId)}`,
        `BS:${hex(streams)}`,
        `BC:${base64(code)}`,
      ]
      const android = ['R:65536', `BN:${base64(name)}`, `B:${id}`, `AS:${setId}`, `SG:BS:${streams}`, `C:${base64(code)}`]
      const expected = {
        name,
        broadcastId: id,
        setId,
        subgroups: [{ streams }],
        code: Uint8Array.from(Buffer.from(code)),
        faults: [],
      }
      expect([`BLUETOOTH:${written(standard)};;`, `BT:${written(android)};;`].map(parseBroadcast)).toMatchObject([
        expected,
        expected,
      ])
    },
  )

  holds(
    'keeps the metadata before a cut, without its padding, and complains of the cut',
    { programme: visibleText, padding: between(0, 9), next: fc.uint8Array({ minLength: 1 }), kept: fc.nat() },
    ({ programme, padding, next, kept }) => {
      const value = [...Buffer.from(programme), ...new Uint8Array(padding)]
      const cut = [next.length + 1, 0xf0, ...next].slice(0, 1 + (kept % (next.length + 1)))
      const complaints = []
      expect(readMetadata(Uint8Array.of(value.length + 1, 3, ...value, ...cut), rule => complaints.push(rule))).toEqual({
        programme,
      })
      expect(complaints).toEqual([{ code: 'cut_off' }])
    },
  )

  holds('comes back from its link, and from each record of a tag', { rest: visibleText, hall: anyText }, ({ rest, hall }) => {
    const uri = `BLUETOOTH:${rest}`
    const url = OWN + listenPath(uri, { hall, language: 'eng' })
    expect(broadcastCodeIn(new URL(url).href)).toBe(uri)
    expect(tagRecords({ uri, url }).map(({ data }) => broadcastOnTag([Buffer.from(data)]))).toEqual([uri, uri])
  })
})

holds(
  'the details in a seal read back',
  {
    name: anyText,
    email: anyText,
    company: anyText,
    phone: anyText,
    more: list(fc.record({ label: anyText, value: anyText }), 0, 3),
  },
  details => expect(unpackDetails(packDetails(details))).toEqual(details),
  { runs: 30 },
)
