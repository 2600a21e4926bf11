import { parse } from 'csv-parse/sync'
import * as fc from 'fast-check'
import { strFromU8, unzipSync, zipSync } from 'fflate'
import iconv from 'iconv-lite'
import { readSheet } from 'read-excel-file/node'
import { describe, expect } from 'vitest'
import { ENCODINGS, SEPARATORS } from '#shared/api/import'
import { readTable } from '#server/features/import/read-table'
import { Refusal } from '#server/platform/refusal'
import { SPREADSHEETS } from '#server/platform/spreadsheets'
import { read } from '../import/read'
import { STYLES, workbook, zip } from '../import/workbook'
import { holds } from './holds'
import { anyText, between, like, list, madeOf, mutated, one, outcomeOf, visibleText } from './inputs'

const HEADER = ['code', 'name', 'remark']
const rowsOf = cell => list(list(cell, 3, 3), 1, 4)
const shown = visibleText.map(text => text.replace(/[\ufffd-\uffff]/g, '?'))
const cell = fc.oneof(
  shown,
  shown,
  shown.map(text => `a\r\n${text}\nz`),
)

async function cellsOf(file, options = {}) {
  const table = await readTable(Buffer.from(file), options)
  return (await Array.fromAsync(table.rows())).flat().map(({ cells }) => cells)
}
const exported = async (format, rows) =>
  Buffer.concat(await Array.fromAsync(SPREADSHEETS[format].write({ name: 'guests', header: HEADER, batches: [rows] })))
const partsOf = file => Object.fromEntries(Object.entries(unzipSync(file)).map(([name, bytes]) => [name, strFromU8(bytes)]))

function delimited(rows, { separator = ',', end = '\r\n', quotesAll = false } = {}) {
  const quoted = text => (quotesAll || /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)
  return rows.map(cells => cells.map(quoted).join(separator)).join(end)
}

async function expectGuestsOrRefusal(file) {
  const { value, refusal } = await outcomeOf(() => read(file), Refusal)
  if (refusal) expect([413, 422]).toContain(refusal.status)
  else for (const { code } of value.guests) expect(code).toMatch(/^[^\p{Cc}\p{Cs}]{0,512}$/u)
  return value
}

describe('delimited text', () => {
  const style = fc.record({ separator: one(...SEPARATORS), end: one('\r\n', '\n', '\r'), quotesAll: fc.boolean() })
  const unicode = one(...ENCODINGS.filter(name => name.startsWith('utf-')))

  holds(
    'gives the same cells with any separator, quoting, line end and form of Unicode',
    { rows: rowsOf(cell), style, encoding: unicode, hasMark: fc.boolean() },
    async ({ rows, style, encoding, hasMark }) => {
      const addBOM = hasMark || encoding !== 'utf-8'
      expect(await cellsOf(iconv.encode(delimited([HEADER, ...rows], style), encoding, { addBOM }))).toEqual([HEADER, ...rows])
    },
  )

  holds(
    'gives the same cells wherever the first 32 KB end',
    { rows: rowsOf(cell), style, encoding: unicode, before: between(0, 60) },
    async ({ rows, style, encoding, before }) => {
      const filler = ['x'.repeat(32_768 / iconv.encode('x', encoding).length - 24 - before), 'y', 'z']
      const file = iconv.encode(delimited([HEADER, filler, ...rows], style), encoding)
      expect((await cellsOf(file, { encoding, separator: style.separator })).slice(2)).toEqual(rows)
    },
    { runs: 20, examples: [{ rows: [['😀😀😀', 'a', 'b']], style: { separator: ',' }, encoding: 'utf-16be', before: 1 }] },
  )

  holds(
    'in a code page reads back once that is named, and is never guessed at in silence',
    {
      encoding: one(...ENCODINGS.filter(name => !name.startsWith('utf-'))),
      words: list(one('Müller', 'Łukasz', 'Şahin', 'Иванов', 'Νίκος', 'דוד', 'محمد', '山田', '김민준', 'Zoë'), 1, 8),
    },
    async ({ encoding, words }) => {
      const names = words.filter(word => iconv.decode(iconv.encode(word, encoding), encoding) === word)
      const file = iconv.encode(['name', 'Ida', ...names].join('\n'), encoding)
      expect((await cellsOf(file, { encoding })).flat().slice(2)).toEqual(names)
      const guessed = await expectGuestsOrRefusal(file)
      if (guessed?.warnings.length === 0) expect(guessed.guests.slice(1).map(({ name }) => name)).toEqual(names)
    },
    { runs: 30 },
  )

  const valid = fc
    .tuple(rowsOf(cell), style, unicode)
    .map(([rows, style, encoding]) => iconv.encode(delimited([HEADER, ...rows], style), encoding, { addBOM: true }))
  holds(
    'that is damaged gives guests or a refusal',
    {
      file: fc.oneof(
        mutated(valid, fc.oneof(anyText, fc.uint8Array())),
        madeOf([...'",;\t\r\n a\0', 'name', 'sep='], 20),
        fc.uint8Array(),
      ),
    },
    ({ file }) => expectGuestsOrRefusal(file),
    { runs: 150 },
  )
})

describe('a workbook', () => {
  const number = (value, style) => ({ attributes: `s="${style}"`, xml: `<v>${value}</v>` })
  const escaped = text => text.replace(/[^ a-z]/gu, letter => `&#${letter.codePointAt(0)};`)

  holds(
    'gives the same text from shared strings, inline runs and character references',
    {
      texts: list(
        shown.map(text => text.replaceAll('_x', '_y')),
        1,
        4,
      ),
    },
    async ({ texts }) => {
      const runs = text => ({
        attributes: 't="inlineStr"',
        xml: `<is>${[...text].map(letter => `<r><t>${escaped(letter)}</t></r>`).join('')}<rPh><t>ruby</t></rPh></is>`,
      })
      expect(await cellsOf(workbook({ Guests: texts.map(text => [text, '', runs(text)]) }))).toEqual(
        texts.map(text => [text, '', text]),
      )
    },
    { runs: 25 },
  )

  holds(
    'keeps whole numbers of up to 15 digits, and shows dates as the calendar has them',
    { whole: fc.oneof(between(0, 99_999), between(0, 1e15 - 1)), day: between(61, 80_000), minute: between(1, 1439) },
    async ({ whole, day, minute }) => {
      const [date, time] = new Date((day - 25_569) * 86_400_000 + minute * 60_000).toISOString().slice(0, 16).split('T')
      const row = [
        whole,
        number(whole.toExponential(), 0),
        number(whole, STYLES.fiveDigits),
        number(day, STYLES.date),
        number(day + minute / 1440, STYLES.dateAndTime),
      ]
      expect(await cellsOf(workbook({ Guests: [row] }))).toEqual([
        [`${whole}`, `${whole}`, `${whole}`.padStart(5, '0'), date, `${date} ${time}`],
      ])
    },
    { runs: 25 },
  )

  holds(
    'shows a code with the text and the zeros of its number format',
    { prefix: like(/^[A-Z\\/#-]{1,4}$/), isQuoted: fc.boolean(), zeros: between(1, 9), value: between(0, 99_999) },
    async ({ prefix, isQuoted, zeros, value }) => {
      const format = (isQuoted ? `"${prefix}"` : prefix.replace(/./g, '\\$&')) + '0'.repeat(zeros)
      const parts = {
        'xl/styles.xml': `<s><numFmt numFmtId="164" formatCode="${escaped(format)}"/><cellXfs><xf numFmtId="164"/></cellXfs></s>`,
      }
      expect(await cellsOf(workbook({ Guests: [[value]] }, { parts }))).toEqual([[prefix + `${value}`.padStart(zeros, '0')]])
    },
    { runs: 25, examples: [{ prefix: 'A\\', isQuoted: true, zeros: 2, value: 7 }] },
  )

  const written = workbook({
    Guests: [HEADER, ['T-1', 'Ida Berg', number(45_000, STYLES.date)], [number(2, STYLES.fiveDigits), 'Bo Ek', 'x']],
  })
  // Without the time of day, so that each run damages the same bytes.
  const file = Buffer.from(zipSync(unzipSync(written), { mtime: '2027-03-15T12:00' }))
  holds(
    'with damaged bytes is refused, or gives no wrong code',
    {
      damaged: fc.oneof(
        mutated(fc.constant(file), fc.uint8Array()),
        fc.tuple(between(4, file.length - 1), between(0, 255)).map(([at, byte]) => file.with(at, byte)),
      ),
    },
    async ({ damaged }) => {
      const found = await expectGuestsOrRefusal(damaged)
      if (found?.sheet) expect(found.guests.map(({ code }) => code)).toEqual(['T-1', '00002'])
    },
    { runs: 50, examples: [{ damaged: file.with(file.lastIndexOf('styles.xml'), 0x41) }] },
  )

  const parts = partsOf(file)
  const markup = one(
    '',
    '<',
    '"',
    '-',
    '9999999999',
    'e999',
    '&#x110000;',
    '&#xD800;',
    '<c>',
    '</row>',
    '<row r="-1">',
    '__proto__',
    '../',
  )
  holds(
    'with damaged XML gives guests or a refusal',
    { part: one(...Object.keys(parts)).chain(name => mutated(fc.constant(parts[name]), markup).map(xml => ({ [name]: xml }))) },
    ({ part }) => expectGuestsOrRefusal(zip({ ...parts, ...part }, 0)),
    { runs: 60 },
  )
})

describe('what we export', () => {
  holds(
    'as CSV has no cell that starts a formula, and else every cell unchanged',
    { rows: rowsOf(anyText) },
    async ({ rows }) => {
      const guarded = rows.map(cells => cells.map(text => (/^[=+\-@\t\r＝＋－＠]/.test(text) ? `'${text}` : text)))
      expect(parse(await exported('csv', rows), { bom: true })).toEqual([HEADER, ...guarded])
    },
  )

  holds(
    'as XLSX is text in every cell, in XML without a forbidden character',
    { rows: rowsOf(fc.oneof(anyText, one('=1+1', '007', '1e5', 'TRUE')).map(text => text || 'x')) },
    async ({ rows }) => {
      const file = await exported('xlsx', rows)
      expect(await readSheet(file, { trim: false })).toEqual([HEADER, ...rows])
      expect(partsOf(file)['xl/worksheets/sheet1.xml']).not.toMatch(/<f[ >]|[^\P{Cc}\t\n]|[\ufffe\uffff]/u)
    },
    { runs: 25 },
  )

  // An import takes an apostrophe or ="…" off a code, as other programs add them.
  const code = shown.filter(text => !/^('|="|#)/.test(text))
  holds(
    'gives every booking code back to an import',
    { codes: fc.uniqueArray(code, { minLength: 1, maxLength: 5 }), format: one('csv', 'xlsx') },
    async ({ codes, format }) => {
      const { guests } = await read(
        await exported(
          format,
          codes.map(code => [code, 'Ida Berg', '']),
        ),
      )
      expect(guests.map(({ code }) => code)).toEqual(codes)
    },
    { runs: 40, examples: [{ codes: ['＋4711'], format: 'csv' }] },
  )
})
