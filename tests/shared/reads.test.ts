import { describe, expect, it } from 'vitest'
import { classify } from '#shared/codes/classify'
import { gs1Fields } from '#shared/reads/gs1'
import { normaliseRead, possibleReads } from '#shared/reads/normalise'
import { usCharacter } from '#shared/reads/us-layout'
import { keysFor } from '../support/keys'

const babel = text => [...new TextEncoder().encode(`BSCAN${text}`)].join('-')

describe('the normaliser', () => {
  it.each([
    ['ABC123\r\n', { text: 'ABC123' }],
    ['\x02ABC123\t\x03', { text: 'ABC123' }],
    [']Q1ABC123\r', { text: 'ABC123', symbology: 'qr_code' }],
    [']E03046920029759', { text: '3046920029759', symbology: 'ean' }],
    [']C110AB\x1d2177', { text: '10AB\x1d2177', symbology: 'code_128', gs1: true }],
    [']Q2\\000026Zoë\\\\1', { text: 'Zoë\\1', symbology: 'qr_code' }],
    [']X0ABC', { text: 'ABC', symbology: 'other' }],
    [']abc', { text: ']abc' }],
    ['BEGIN:VCARD\r\nEND:VCARD\r\n', { text: 'BEGIN:VCARD\r\nEND:VCARD' }],
    ['66-83-67-65-78-80-73-78-90-73-54-54', { text: 'PINZI66' }],
    ['66-83-67-65-78-82-83-80-73-78-90-73-54-54', { text: 'PINZI66' }],
    [`]C0${babel('Zoë')}\r`, { text: 'Zoë', symbology: 'code_128' }],
    ['66-12-34', { text: '66-12-34' }],
    ['66-83-67-65-78-321', { text: '66-83-67-65-78-321' }],
  ])('reads %j', (raw, read) => {
    expect(normaliseRead(raw)).toEqual(read)
  })

  it('keeps the other meanings of a code that only looks encoded', () => {
    expect(possibleReads(babel('RS77')).map(({ text }) => text)).toEqual(['77', 'RS77', babel('RS77')])
    expect(possibleReads(']A1-7').map(({ text }) => text)).toEqual(['-7', ']A1-7'])
  })
})

it('the US layout spells every key, and nothing for keys that print nothing', () => {
  const all = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index))
    .join('')
    .replace(/[`~]/g, '')
  expect(
    keysFor(all)
      .map(({ code, shiftKey }) => usCharacter(code, shiftKey))
      .join(''),
  ).toBe(all)
  expect(['Numpad7', 'Enter', 'ShiftLeft', 'constructor'].map(code => usCharacter(code, false))).toEqual([
    '7',
    undefined,
    undefined,
    undefined,
  ])
})

describe('GS1 data', () => {
  const values = text => gs1Fields(text).map(({ name, value }) => `${/\((\d+)\)$/.exec(name)?.[1]} ${value}`)

  it.each([
    '010401234567890110AB12\x1d172703153103001250',
    '(01)04012345678901(10)AB12(17)270315(3103)001250',
    'https://id.example/01/04012345678901/10/AB12?17=270315&3103=001250',
  ])('is split into its fields: %j', text => {
    expect(values(text)).toEqual(['01 04012345678901', '10 AB12', '17 2027-03-15', '3103 1.25'])
  })

  it.each(['https://example.org/news', 'https://id.example/01/04012345678901/10/%zz'])('is not seen in %s', text => {
    expect(gs1Fields(text)).toEqual([])
  })

  it('is known by its separators where no identifier marks it', () => {
    expect(classify('10AB12\x1d2177', { origins: [], ticketPrefixes: [] })).toMatchObject({ kind: 'text', gs1: true })
  })
})
