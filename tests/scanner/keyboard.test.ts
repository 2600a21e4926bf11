import { describe, expect, it } from 'vitest'
import { Bursts } from '~/scanner/hardware/bursts'
import { readingsOf } from '~/scanner/hardware/readings'
import { defaultSettings } from '~/scanner/hardware/settings'
import { strokeOfKey, strokeOfText } from '~/scanner/hardware/strokes'
import { findSettings, TEST_CODE } from '~/scanner/hardware/trial'
import { keysFor } from '../support/keys'

const CODE = 'RM4YH6FB9GJ3VP5ZT'
const CARD = 'BEGIN:VCARD\nFN:Kay Lutz\nEMAIL:kay@example.org\nEND:VCARD'

function keyboard(place = { kind: 'page' }, changes = {}) {
  const settings = { ...defaultSettings(), ...changes }
  const heard = []
  const bursts = new Bursts(
    () => settings,
    () => place,
    burst => heard.push(burst),
  )
  let now = 0
  const readings = () => heard.map(burst => readingsOf({ ...burst, source: 'keyboard' }, settings).map(({ text }) => text))
  return {
    heard,
    readings,
    /** Which of the keys were swallowed. `gaps` repeat. */
    type: (text, { gaps = [5], ...layouts } = {}) =>
      keysFor(text, layouts).map((key, index) =>
        bursts.add(strokeOfKey({ ...key, timeStamp: (now += gaps[index % gaps.length]) })),
      ),
    insert: text => bursts.add(strokeOfText(text, (now += 5))),
    codes: () => (bursts.end(), readings().map(([likeliest]) => likeliest)),
  }
}

function codesOf(text, how, place, settings) {
  const keys = keyboard(place, settings)
  keys.type(text, how)
  return keys.codes()
}

describe('layouts', () => {
  const TEXTS = [CODE, 'TICKET-yz-0042', 'https://fair.example/stand/7?a=b', CARD]

  it.each(['german', 'french'])('a US scanner on a %s device is read as it meant', device => {
    for (const text of TEXTS) expect(codesOf(`${text}\n`, { device })).toEqual([text])
  })

  it.each(['german', 'french'])('a scanner that is set to its %s device is read as typed', layout => {
    for (const text of ['AY-12', 'https://fair.example/yz'])
      expect(codesOf(`${text}\n`, { scanner: layout, device: layout })).toEqual([text])
  })

  it('keeps both readings where only Y and Z differ, with the learnt layout first', () => {
    const keys = keyboard(undefined, { layout: 'device' })
    keys.type('AY12\n', { scanner: 'german', device: 'german' })
    expect(keys.readings()).toEqual([['AY12', 'AZ12']])
  })

  it('is not misled by Caps Lock, dead keys or lost hyphens', () => {
    expect(codesOf('aBc-12\n', { capsLock: true })).toEqual(['aBc-12'])
    expect(codesOf('YWJj-Zg==\n', { device: 'german' })).toEqual(['YWJj-Zg=='])
    expect(codesOf('A[1]-2\n', { device: 'french' })).toEqual(['A[1]-2'])
  })

  it("reads babel-scanner's digits on a French device", () => {
    expect(codesOf('66-83-67-65-78-80-73-78-90-73-54-54\n', { device: 'french' })).toEqual(['PINZI66'])
  })
})

describe('framing', () => {
  it.each(['\n', '\t', '\n\n', ''])('takes ]Q1 off the front, and swallows the suffix %j', suffix => {
    const keys = keyboard({ kind: 'text' })
    const swallowed = keys.type(`]Q1${CODE}${suffix}`, { device: 'german' })
    expect(keys.codes()).toEqual([CODE])
    expect(swallowed.filter(Boolean)).toHaveLength(suffix.length)
  })

  it('keeps a vCard whole, and two badges apart', () => {
    expect(codesOf(`${CARD}\n${CODE}\n${CODE}\n`, {}, { kind: 'text' })).toEqual([CARD, CODE, CODE])
  })

  it('reads Ctrl+] as the GS separator', () => {
    expect(codesOf(']C110AB\x1d2177\n')).toEqual(['10AB\x1d2177'])
  })

  it('takes off a prefix and a suffix that are set, and does not require them', () => {
    expect(codesOf(`#!]Q1${CODE}$\n${CODE}\n`, { device: 'french' }, undefined, { prefix: '#!', suffix: '$' })).toEqual([
      CODE,
      CODE,
    ])
  })
})

describe('timing', () => {
  it('leaves a person alone, with their Enter', () => {
    const keys = keyboard()
    expect(keys.type(`${CODE}\n`, { gaps: [140, 90, 180] })).not.toContain(true)
    expect(keys.codes()).toEqual([])
  })

  it('hears a slow scanner by setting, even in a note, and still leaves a typed number there', () => {
    const slow = { gapMs: 200 }
    expect(codesOf(`${CODE}\n`, { gaps: [190] })).toEqual([])
    expect(codesOf(`${CODE}\n`, { gaps: [190, 170] }, { kind: 'text' }, slow)).toEqual([CODE])
    expect(codesOf('017155501234\n', { gaps: [70, 190, 120, 160, 60] }, { kind: 'text' }, slow)).toEqual([])
  })

  it('bears with a scanner that stalls', () => {
    expect(codesOf(`${CODE}\n`, { gaps: [5, 200, 5, 5, 5, 5, 5, 5] })).toEqual([CODE])
  })

  it("leaves a person's last keys out of a scan, but keeps them as a further reading", () => {
    const keys = keyboard({ kind: 'text' })
    keys.type('hot', { gaps: [120] })
    keys.type(`${CODE}\n`, { gaps: [120, ...Array(17).fill(5)] })
    expect(keys.readings()).toEqual([[CODE, `hot${CODE}`]])
  })

  it('ignores what is shorter than the minimum', () => {
    expect(codesOf('123\n1234\n')).toEqual(['1234'])
    expect(codesOf('1234\n', {}, undefined, { minLength: 5 })).toEqual([])
  })
})

describe('focus', () => {
  it('swallows the keys that would press a button', () => {
    expect(keyboard().type('AB 12\n')).toEqual([false, true, true, true, true, true])
  })

  it.each([
    ['text', 'Wants 2 kites\n'],
    ['text', 'interested'],
    ['search', 'lindgren\n'],
    ['search', 'OMAR'],
  ])('leaves words in a %s field however fast they come: %j', (kind, text) => {
    expect(codesOf(text, {}, { kind })).toEqual([])
  })

  it('leaves a PIN in its field, and takes a badge out of it', () => {
    expect(codesOf(`2468\n${CODE}\n`, {}, { kind: 'pin', length: 4 })).toEqual([CODE])
  })

  it('takes inserted text for a scan only when Enter follows at once', () => {
    for (const [gaps, codes] of [
      [[5], [CODE]],
      [[150], []],
    ]) {
      const keys = keyboard({ kind: 'text' })
      keys.insert(CODE)
      keys.type('\n', { gaps })
      expect(keys.codes()).toEqual(codes)
    }
  })
})

describe('allowed codes', () => {
  const allows = (text, settings, source = 'hid') =>
    readingsOf({ text, source }, { ...defaultSettings(), ...settings }).length > 0

  it.each([
    ['3046920029759', { symbologies: ['ean'] }, true],
    [CODE, { symbologies: ['ean', 'itf'] }, false],
    [']C03046920029759', { symbologies: ['ean'] }, false],
    [']E0036000291452', { symbologies: ['upc'] }, true],
    ['T-123', { pattern: 'T-\\d+|V\\d' }, true],
    ['T-123x', { pattern: 'T-\\d+|V\\d' }, false],
    ['T-123', { pattern: 'T-\\d+', symbologies: ['ean'] }, true],
    [CODE, { pattern: '(' }, true],
  ])('%s under %j: %s', (text, settings, isAllowed) => {
    expect(allows(text, settings)).toBe(isAllowed)
  })

  it('do not bind the camera', () => {
    expect(allows(CODE, { symbologies: ['ean'] }, 'camera')).toBe(true)
  })
})

it("one scan of the test code finds a scanner's prefix, suffix, gap and layout", () => {
  const keys = keyboard(undefined, { gapMs: 200 })
  keys.type(`#]Q1${TEST_CODE}$\n`, { device: 'french', gaps: [100] })
  const found = findSettings(keys.heard[0], TEST_CODE, defaultSettings())
  expect(found).toEqual({ prefix: '#', suffix: '$', gapMs: 150, layout: 'us' })
  expect(findSettings(keys.heard[0], TEST_CODE, { ...defaultSettings(), ...found })).toEqual({})
})
