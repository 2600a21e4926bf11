import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { codeFromForm, formOf } from '#shared/broadcast/form'
import { broadcastCodeIn, listenPath } from '#shared/broadcast/link'
import { typedCode } from '#shared/broadcast/model'
import { parseBroadcast } from '#shared/broadcast/parse'
import { broadcastOnTag, tagRecords } from '#shared/broadcast/tag'
import { inStandardForm, writeBroadcast } from '#shared/broadcast/write'
import { describeBroadcastFault, describeLanguage, ratingInWords } from '#shared/broadcast-text'
import { SEED } from '../properties/holds'

const bytes = (...parts) => Uint8Array.from(Buffer.concat(parts.map(part => Buffer.from(part))))
const base64 = (...parts) => Buffer.from(bytes(...parts)).toString('base64')
const NAME = `BN:${base64('Bühne 2')}`
const uri = items => `BLUETOOTH:UUID:184F;${NAME};${items};;`
const [FRENCH, POLISH] = [base64([4, 4], 'fra'), base64([4, 4], 'pol')]
const TWO_LANGUAGES = [
  { streams: 3, streamCount: 2, metadata: { language: 'fra' } },
  { streams: 4, streamCount: 1, metadata: { language: 'pol' } },
]
const blank = { subgroups: [], vendorData: [] }

function refusalOf(write) {
  try {
    write()
  } catch (error) {
    return describeBroadcastFault(error.fault)
  }
}

describe('a broadcast code gives', () => {
  it.each([
    ['the address, most significant first', 'AD:c0ffee010203;AT:1', { addressType: 1, address: 'C0:FF:EE:01:02:03' }],
    ['hexadecimal numbers of any width', 'BI:2a;AS:C;PI:10', { broadcastId: 42, setId: 12, interval: 16 }],
    ['zero as a real value', 'AS:0;BI:000000;SQ:0;HQ:1', { setId: 0, broadcastId: 0, standardQuality: false, highQuality: true }],
    ['nothing for an unknown key', 'XY:1;nonsense', {}],
    ['a code', `BC:${base64('tulip7')}`, { code: bytes('tulip7'), encrypted: true }],
    ['all vendor data', `VS:${base64('a;b')};VS:${base64([0])}`, { vendorData: [bytes('a;b'), bytes([0])] }],
    [
      'interleaved subgroups',
      `NS:2;BS:3;NB:2;SM:${FRENCH};BS:4;NB:1;SM:${POLISH}`,
      { subgroupCount: 2, subgroups: TWO_LANGUAGES },
    ],
    ['subgroups grouped by key', `SM:${FRENCH};SM:${POLISH};BS:3;BS:4;NB:2;NB:1`, { subgroups: TWO_LANGUAGES }],
    ['empty metadata its place', `SM:;SM:${POLISH}`, { subgroups: [{ metadata: {} }, { metadata: { language: 'pol' } }] }],
    ['the mask for any stream', 'BS:FFFFFFFF', { subgroups: [{ streams: 2 ** 32 - 1 }] }],
    ["public metadata under Android's key", `MD:${FRENCH}`, { publicMetadata: { language: 'fra' } }],
    [
      'every kind of metadata, past padding',
      `PM:${base64([3, 1, 4, 0, 3, 2, 0, 2, 0, 5, 3], 'Talk', [2, 6, 9, 4, 7], 'a:b', [2, 10, 0, 3, 11], 'Hi', [2, 8, 1])}`,
      {
        publicMetadata: {
          ...{ preferredContexts: 4, contexts: 512, programme: 'Talk', parentalRating: 9, programmeUrl: 'a:b' },
          ...{ assistedListening: 0, name: 'Hi', others: [{ type: 8, value: bytes([1]) }] },
        },
      },
    ],
  ])('%s', (_, items, fields) => {
    expect(parseBroadcast(uri(items))).toEqual({
      ...blank,
      name: 'Bühne 2',
      form: 'standard',
      encrypted: false,
      faults: [],
      ...fields,
    })
  })

  it("decimal numbers and subgroups in Android 14's form", () => {
    const groups = `SG:BS:12,BM:15,AC:${FRENCH};SG:BS:-1`
    expect(
      parseBroadcast(`BT:R:65536;T:1;D:C0-FF-EE-01-02-03;AS:12;B:4711;${NAME};SI:96;C:${base64('tulip7')};${groups};VN:U;;`),
    ).toEqual({
      ...{ form: 'android-14', name: 'Bühne 2', addressType: 1, address: 'C0:FF:EE:01:02:03', setId: 12, broadcastId: 4711 },
      ...{ interval: 96, code: bytes('tulip7'), encrypted: true, vendorData: [], faults: [] },
      subgroups: [{ streams: 12, offeredStreams: 15, metadata: { language: 'fra' } }, { streams: 2 ** 32 - 1 }],
    })
  })

  it.each([
    ['a padded code without its zeros', '4711'.padEnd(16, '\0'), '4711'],
    ['no text for a binary code', [255, 254, 1, 2], undefined],
  ])('%s', (_, code, text) => {
    expect(typedCode(parseBroadcast(uri(`BC:${base64(code)}`)))).toBe(text)
  })
})

describe('a wrong field', () => {
  it.each([
    ['AT:2;AD:C0FFEE010203', 'The address type (AT) must be 0 or 1.'],
    ['AD:C0FFEE010203', 'The address type (AT) is missing.'],
    ['AT:0;AD:C0FFEE', 'The address (AD) must be 12 hexadecimal digits.'],
    ['AS:12', 'The advertising set id (AS) must be a hexadecimal number from 0 to F.'],
    ['AS:', 'The advertising set id (AS) is empty.'],
    ['BI:ABCDEF0', 'The broadcast id (BI) must be a hexadecimal number from 0 to FFFFFF.'],
    ['PI:0x10', 'The advertising interval (PI) must be a hexadecimal number from 0 to FFFF.'],
    ['HQ:yes', 'The high quality (HQ) must be 0 or 1.'],
    ['NS:0', 'The number of subgroups (NS) must be a hexadecimal number from 1 to 1F.'],
    ['NS:1;BS:1;BS:2', 'The number of subgroups (NS) is lower than the subgroups given.'],
    [`BN:${base64('Other')}`, 'The name (BN) is given more than once.'],
    [`SM:${base64([9, 3], 'cut')}`, "The subgroup's metadata (SM) ends in the middle of an entry."],
    [`PM:${base64([3, 4], 'fr')}`, 'The public metadata (PM) has an unreadable entry for language.'],
    ['VS:%', 'The vendor data (VS) must be base64.'],
  ])('such as %s is named, and costs neither name nor code', (items, message) => {
    const broadcast = parseBroadcast(uri(`${items};BC:${base64('tulip7')}`))
    expect([broadcast.name, typedCode(broadcast), broadcast.faults.map(describeBroadcastFault)]).toEqual([
      'Bühne 2',
      'tulip7',
      [message],
    ])
  })

  it.each(['abc', 'seventeen letters'])('that is the code, as "%s" is, leaves the broadcast encrypted', code => {
    expect(parseBroadcast(uri(`BC:${base64(code)}`))).toMatchObject({ encrypted: true, code: undefined, faults: [{ key: 'BC' }] })
  })

  it.each([
    ['BLUETOOTH:UUID:184F;;', 'BN'],
    ['BLUETOOTH:UUID:184F;BN:%%%;;', 'BN'],
    [`BLUETOOTH:UUID:184F;BN:${base64([0xc3, 0x28])};;`, 'BN'],
    [`BLUETOOTH:UUID:180D;${NAME};;`, 'UUID'],
    [`BT:R:65536;${NAME};B:FF;;`, 'B'],
  ])('in %s is %s', (text, key) => {
    expect(parseBroadcast(text).faults).toMatchObject([{ key }])
  })

  it('keeps its place among the subgroups', () => {
    expect(parseBroadcast(uri('BS:x;BS:2')).subgroups).toEqual([{}, { streams: 2 }])
  })
})

describe('writing', () => {
  it('puts the quality straight after the name', () => {
    const text = `BLUETOOTH:UUID:184F;${NAME};SQ:1;AT:1;AD:C0FFEE010203;AS:0;BI:00002A;BC:${base64('tulip7')};PI:FFFF;NS:1;BS:1;;`
    const shuffled = `bluetooth:${text.slice('BLUETOOTH:'.length).split(';').reverse().join(';')}`
    expect(inStandardForm(shuffled)).toBe(text)
  })

  it("keeps a transmitter's own text, unknown keys and all", () => {
    expect(inStandardForm(uri('XY:1;AS:0;SQ:1'))).toBe(uri('XY:1;AS:0;SQ:1'))
  })

  it("never moves one subgroup's value to another", () => {
    const text = writeBroadcast({ ...blank, name: 'Hall', subgroups: [{}, TWO_LANGUAGES[1]] })
    expect(parseBroadcast(text).subgroups).toEqual([
      { streams: 2 ** 32 - 1, metadata: {} },
      { streams: 4, metadata: { language: 'pol' } },
    ])
  })

  it.each([
    [{ name: undefined }, 'The name (BN) is missing'],
    [{ setId: 1.5 }, 'set id (AS)'],
    [{ code: bytes('abc') }, 'must have 4 to 16 bytes'],
    [{ publicMetadata: { programme: 'é'.repeat(128) } }, 'The programme must have at most 254 bytes'],
  ])('refuses %o', (fields, message) => {
    expect(refusalOf(() => writeBroadcast({ ...blank, name: 'Hall', ...fields }))).toContain(message)
  })
})

describe("the organiser's form", () => {
  const edit = (scanned, changes) => codeFromForm({ ...formOf(parseBroadcast(scanned)), ...changes }, scanned)
  const SCANNED = uri(`XY:1;BC:${base64([255, 254, 1, 2])};PI:A0;BS:3;SM:${FRENCH}`)

  it('leaves a code as it is where nothing was changed, and else keeps what it does not show', () => {
    expect(edit(SCANNED, {})).toBe(SCANNED)
    expect(parseBroadcast(edit(SCANNED, { programme: 'Keynote', broadcastId: '0x2A' }))).toMatchObject({
      code: bytes([255, 254, 1, 2]),
      interval: 160,
      broadcastId: 42,
      subgroups: [{ streams: 3, metadata: { language: 'fra', programme: 'Keynote' } }],
    })
  })

  it.each([
    [uri(`BC:${base64('abc')}`), {}, 'Type its broadcast code'],
    [uri('AT:2;AD:C0FFEE010203'), {}, 'Choose the type of the address'],
    ['', { name: 'Hall', setId: '15' }, 'set id must be a hexadecimal number from 0 to F'],
    ['', { name: 'Hall', code: 'abc' }, 'must have 4 to 16 bytes'],
  ])('does not save "%s" with %o', (scanned, changes, message) =>
    expect(refusalOf(() => edit(scanned, changes))).toContain(message),
  )
})

describe('for any input', () => {
  const upTo = max => fc.integer({ min: 0, max })
  const some = fields => fc.record(fields, { requiredKeys: [], noNullPrototype: true })
  const words = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 12 }).filter(text => text.trim() && !/\p{Cc}/u.test(text))
  const metadata = some({
    ...{ preferredContexts: upTo(0xffff), contexts: upTo(0xffff), parentalRating: upTo(15), assistedListening: upTo(255) },
    ...{ programme: words, programmeUrl: words, name: words, language: fc.stringMatching(/^[a-z]{3}$/) },
    others: fc.array(fc.record({ type: fc.integer({ min: 12, max: 255 }), value: fc.uint8Array() }), { minLength: 1 }),
  })
  const address = fc.stringMatching(/^[0-9A-F]{2}(:[0-9A-F]{2}){5}$/)
  const broadcasts = fc
    .tuple(
      fc.record({
        name: words,
        subgroups: fc.array(fc.record({ streams: upTo(2 ** 32 - 1), streamCount: upTo(31), metadata }), { maxLength: 4 }),
        vendorData: fc.array(fc.uint8Array(), { maxLength: 2 }),
      }),
      fc.option(fc.record({ addressType: upTo(1), address })),
      some({
        ...{
          broadcastId: upTo(0xffffff),
          setId: upTo(15),
          interval: upTo(0xffff),
          subgroupCount: fc.integer({ min: 4, max: 31 }),
        },
        ...{ standardQuality: fc.boolean(), highQuality: fc.boolean(), publicMetadata: metadata },
        code: fc.uint8Array({ minLength: 4, maxLength: 16 }),
      }),
    )
    .map(parts => Object.assign({}, ...parts))

  const keys = fc.constantFrom(...'UUID BN AT AD BI BC SQ AS PI NS BS NB SM PM MD VS T D B C SI SG SG:AC SG:BS'.split(' '))
  const values = fc.oneof(fc.string({ unit: 'binary' }), fc.nat(40), fc.uint8Array({ max: 12 }).map(base64), fc.base64String())
  const garbled = fc
    .tuple(
      fc.constantFrom('', 'BT:', `BT:${NAME};`, 'BLUETOOTH:', `bluetooth:UUID:184F;${NAME};`),
      fc.array(fc.tuple(keys, values)),
    )
    .map(([start, items]) => start + items.map(item => item.join(':')).join(';'))

  it('what is written reads back, also through a link', () => {
    fc.assert(
      fc.property(broadcasts, broadcast => {
        const link = `https://fair.example${listenPath(writeBroadcast(broadcast), { hall: broadcast.name, language: 'eng' })}`
        const encrypted = Boolean(broadcast.code)
        expect(parseBroadcast(broadcastCodeIn(link))).toEqual({ ...broadcast, form: 'standard', encrypted, faults: [] })
      }),
      { seed: SEED, numRuns: 300 },
    )
  })

  it('reading never throws, and what has no fault can be put into the standard form', () => {
    fc.assert(
      fc.property(garbled, text => {
        const { name, code, faults } = parseBroadcast(text)
        if (!name) expect(faults.map(({ key }) => key)).toContain('BN')
        if (faults.length === 0) expect(parseBroadcast(inStandardForm(text))).toMatchObject({ name, code, faults })
      }),
      { seed: SEED, numRuns: 2000 },
    )
  })
})

it.each(['https://fair.example/stand#BT:', 'https://fair.example/listen#%E0%A4', 'https://fair.example/listen#hello', 'hello'])(
  '%s holds no broadcast',
  text => expect(broadcastCodeIn(text)).toBeUndefined(),
)

it('a tag gives its broadcast from either record', () => {
  const sign = { uri: uri('SQ:1'), url: `https://fair.example${listenPath(uri('SQ:1'))}` }
  const found = tagRecords(sign).map(({ data }) => broadcastOnTag([bytes([255]), bytes('hello'), bytes(data)]))
  expect(found).toEqual([sign.uri, sign.uri])
})

it.each([
  ['deu', { tag: 'de', name: 'German', ownName: 'Deutsch' }],
  ['eng', { tag: 'en', name: 'English' }],
  ['qqq', { tag: 'qqq', name: 'qqq' }],
])('the language %s is named in English and in itself', (code, language) => expect(describeLanguage(code)).toEqual(language))

it('a parental rating is an age', () => {
  expect([0, 1, 2, 15].map(ratingInWords)).toEqual([undefined, 'All ages', 'From age 5', 'From age 18'])
})
