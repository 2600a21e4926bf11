import * as fc from 'fast-check'
import { afterEach, describe, expect, vi } from 'vitest'
import { readAimIdentifier } from '#shared/codes/formats'
import { gs1Fields } from '#shared/reads/gs1'
import { possibleReads } from '#shared/reads/normalise'
import { ReceiverFailure } from '~/bluetooth/failure'
import { readReception } from '~/bluetooth/state'
import { Bursts } from '~/scanner/hardware/bursts'
import { reportJoiner } from '~/scanner/hardware/hid-reports'
import { readingsOf } from '~/scanner/hardware/readings'
import { lineCutter } from '~/scanner/hardware/serial-lines'
import { defaultSettings } from '~/scanner/hardware/settings'
import { strokeOfKey } from '~/scanner/hardware/strokes'
import { keysFor } from '../support/keys'
import { holds } from './holds'
import { anyText, between, inPieces, like, list, mutated, one, outcomeOf, sizes, visibleText } from './inputs'

afterEach(() => vi.useRealTimers())

describe('a read', () => {
  holds(
    'loses its AIM identifier and its ECI escapes, and nothing else',
    {
      text: visibleText,
      eci: like(/^\d{6}$/),
      plain: one(']Q1', ']d1', ']C0', ']z0'),
      escaping: one(']Q2', ']d4', ']z3', ']L1'),
    },
    ({ text, eci, plain, escaping }) => {
      expect(readAimIdentifier(plain + text).text).toBe(text)
      expect(readAimIdentifier(`${escaping}\\${eci}${text.replaceAll('\\', '\\\\')}`).text).toBe(text)
    },
  )

  holds(
    "in babel-scanner's encoding may mean its text, and may always mean itself",
    { start: one('', 'RS', ']Q1'), rest: visibleText },
    ({ start, rest }) => {
      const text = start + rest.replaceAll('\ufffd', '?')
      const encoded = Buffer.from(`BSCAN${text}`).join('-')
      const meanings = sent => possibleReads(`\x02${sent}\r\n`).map(read => read.text)
      expect(meanings(encoded)).toEqual(expect.arrayContaining([text, encoded]))
      expect(meanings(text)).toContain(text)
    },
  )
})

describe('GS1 data', () => {
  const checked = digits => digits + ((1000 - [...digits].reduce((sum, digit, at) => sum + digit * (at % 2 ? 1 : 3), 0)) % 10)
  const item = {
    gtin: like(/^\d{13}$/).map(checked),
    batch: like(/^[A-Za-z0-9/%&+_-]{1,20}$/),
    day: fc.date({ min: new Date('2000-01-01'), max: new Date('2049-12-31'), noInvalidDate: true }),
    grams: between(0, 999_999),
  }
  function spellings({ gtin, batch, day, grams }) {
    const [date, weight] = [day.toISOString().slice(2, 10).replaceAll('-', ''), String(grams).padStart(6, '0')]
    return [
      `01${gtin}10${batch}\x1d17${date}3103${weight}`,
      `(01)${gtin}(10)${batch}(17)${date}(3103)${weight}`,
      `https://id.example/01/${gtin}/10/${encodeURIComponent(batch)}?17=${date}&3103=${weight}`,
    ]
  }

  holds('gives the same fields from a symbol, from print and from a link', item, item => {
    const values = [item.gtin, item.batch, item.day.toISOString().slice(0, 10), String(item.grams / 1000)]
    for (const text of spellings(item)) expect(gs1Fields(text).map(({ value }) => value)).toEqual(values)
  })

  holds(
    'that is damaged gives fields of text, or none',
    { text: mutated(fc.record(item).chain(item => one(...spellings(item)))) },
    ({ text }) => {
      for (const { name, value } of gs1Fields(text)) {
        if (name !== undefined) expect(name).toMatch(/\(\d+\)$/)
        expect(value).toBeTypeOf('string')
      }
    },
  )
})

holds(
  "a keyboard scanner's code is among the readings, whether it is set to US or to the device's layout",
  {
    codes: list(like(/^[A-Za-z0-9/:._-]{4,30}$/), 1, 3),
    device: one('us', 'german', 'french'),
    isUs: fc.boolean(),
    gaps: list(between(0, 50), 1, 5),
    end: one('\n', '\t', '\n\n'),
  },
  ({ codes, device, isUs, gaps, end }) => {
    const heard = []
    const hear = burst => heard.push(readingsOf({ ...burst, source: 'keyboard' }, defaultSettings()).map(({ text }) => text))
    const bursts = new Bursts(defaultSettings, () => ({ kind: 'page' }), hear)
    let now = 0
    keysFor(codes.join(end) + end, { scanner: isUs ? 'us' : device, device }).forEach((key, at) =>
      bursts.add(strokeOfKey({ ...key, timeStamp: (now += gaps[at % gaps.length]) })),
    )
    expect(heard).toEqual(codes.map(code => expect.arrayContaining([code])))
  },
)

describe('a serial port', () => {
  function cut(pieces) {
    vi.useFakeTimers()
    const heard = []
    pieces.forEach(
      lineCutter(
        code => heard.push(code),
        fault => heard.push({ fault }),
      ),
    )
    vi.runAllTimers()
    return heard
  }
  const code = fc.oneof(
    visibleText,
    visibleText.map(name => `BEGIN:VCARD\r\nFN:${name}\r\nEND:VCARD`),
  )

  holds(
    'gives each code once and a card whole, however the bytes are split',
    { codes: list(code, 1, 4), end: one('\r', '\n', '\r\n', '\x03'), isEnded: fc.boolean(), sizes },
    ({ codes, end, isEnded, sizes }) =>
      expect(cut(inPieces(Buffer.from(codes.join(end) + (isEnded ? end : '')), sizes))).toEqual(codes),
  )

  holds(
    'reads Latin-1 too',
    { code: like(/^([a-z]{1,3}[À-ÿ]){1,5}$/) },
    ({ code }) => expect(cut([Buffer.from(code, 'latin1')])).toEqual([code]),
    { runs: 30 },
  )

  holds(
    'reads the code that follows a line of noise',
    { noise: fc.uint8Array({ maxLength: 60, size: 'max' }), code, sizes },
    ({ noise, code, sizes }) =>
      expect(cut(inPieces(Buffer.concat([noise, Buffer.from(`\r${code}\r`)]), sizes)).at(-1)).toBe(code),
  )
})

describe('HID reports', () => {
  function join(device, reportId, reports) {
    const heard = []
    const take = reportJoiner(
      device,
      code => heard.push(code),
      fault => heard.push({ fault }),
    )
    for (const report of reports) take({ reportId, data: new DataView(Uint8Array.of(9, ...report).buffer, 1), timeStamp: 0 })
    return heard
  }
  const codes = list(
    list(visibleText, 1, 8).map(parts => `T${parts.join('')}`),
    1,
    3,
  )
  const reportsOf = (codes, size, write) =>
    codes.flatMap(code =>
      inPieces(Buffer.from(code), [size]).map((piece, at, all) =>
        write({
          count: [piece.length],
          aim: [...Buffer.from(']Q1')],
          data: [...piece, ...new Uint8Array(size - piece.length)],
          more: [Number(at < all.length - 1)],
        }),
      ),
    )

  holds(
    'are joined as the device describes them, in any order of their fields',
    { codes, size: between(1, 60), order: fc.shuffledSubarray(['count', 'aim', 'data', 'more'], { minLength: 4 }) },
    ({ codes, size, order }) => {
      const items = {
        count: { usages: [0x01003b], reportSize: 8, reportCount: 1 },
        aim: { isRange: true, usageMinimum: 0x8c00fb, reportSize: 8, reportCount: 3 },
        data: { usages: [0x8c00fe], reportSize: 8, reportCount: size },
        more: { usages: [0x8c00ff, 0], reportSize: 1, reportCount: 8 },
      }
      const device = { collections: [{ inputReports: [{ reportId: 7, items: order.map(field => items[field]) }] }] }
      const reports = reportsOf(codes, size, fields => order.flatMap(field => fields[field]))
      expect(join(device, 7, reports)).toEqual(codes.map(code => `]Q1${code}`))
    },
    { runs: 50 },
  )

  holds(
    'are joined in the usual layout without a description, also after a report of noise',
    { codes, noise: fc.uint8Array({ maxLength: 62, size: 'max' }) },
    ({ codes, noise }) => {
      const reports = reportsOf(codes, 56, ({ count, aim, data, more }) => [...count, ...aim, ...data, 0, 0, ...more])
      expect(join({ collections: [] }, 2, [noise, ...reports]).slice(-codes.length)).toEqual(codes.map(code => `]Q1${code}`))
    },
    { runs: 50 },
  )
})

holds(
  "a receiver's state reads back, and is unreadable when cut anywhere",
  {
    sourceId: between(0, 255),
    setId: between(0, 15),
    broadcastId: between(1, 0xffffff),
    sync: between(0, 4),
    encryption: between(0, 3),
    subgroups: list(fc.tuple(between(0, 2 ** 32 - 1), anyText), 0, 4),
    kept: fc.nat(),
  },
  async ({ sourceId, setId, broadcastId, sync, encryption, subgroups, kept }) => {
    const number = (value, size) => Buffer.from(value.toString(16).padStart(2 * size, '0'), 'hex').reverse()
    const bytes = Uint8Array.from([
      ...[sourceId, 1, 6, 5, 4, 3, 2, 1, setId, ...number(broadcastId, 3), sync, encryption],
      ...Buffer.alloc(encryption === 3 ? 16 : 0, 0xff),
      subgroups.length,
      ...subgroups.flatMap(([mask, metadata]) => [...number(mask, 4), Buffer.byteLength(metadata), ...Buffer.from(metadata)]),
    ])
    expect(readReception(bytes)).toEqual({
      ...{ sourceId, setId, broadcastId, streams: subgroups.map(([mask]) => mask) },
      sync: ['none', 'wants_transfer', 'synced', 'failed', 'no_transfer'][sync],
      encryption: ['none', 'code_needed', 'decrypting', 'wrong_code'][encryption],
    })
    const cut = bytes.subarray(0, 1 + (kept % (bytes.length - 1)))
    expect(await outcomeOf(() => readReception(cut), ReceiverFailure)).toMatchObject({ refusal: { reason: 'unreadable' } })
  },
)
