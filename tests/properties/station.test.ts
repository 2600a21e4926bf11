import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import * as fc from 'fast-check'
import iconv from 'iconv-lite'
import { afterAll, describe, expect, it, vi } from 'vitest'
import { stringify } from 'yaml'
import { readFlags } from '~/cli/station/flags'
import { serialDriver } from '~/cli/station/inputs/drivers'
import { decodeKeys } from '~/cli/station/inputs/keys'
import { splitLines } from '~/cli/station/inputs/lines'
import { calculate } from '~/cli/station/modes/arithmetic'
import { loadModes } from '~/cli/station/modes/files'
import { holds, PATIENCE_MS, sample } from './holds'
import { anyText, between, inPieces, like, list, madeOf, mutated, one, outcomeOf, sizes, visibleText } from './inputs'

function linesOf(bytes, sizes, decoder = lines => lines.write) {
  const heard = []
  const lines = splitLines(line => heard.push(line.text ?? line))
  inPieces(bytes, sizes).forEach(decoder(lines))
  lines.flush()
  return heard
}

holds(
  'each line is its text or one fault, however the bytes are split',
  { lines: list(fc.oneof(visibleText, one('', '\0', 'a\x01\x01', 'x'.repeat(4001))), 1, 5), end: one('\r', '\n', '\r\n'), sizes },
  ({ lines, end, sizes }) => {
    const isSpoilt = line => line.length > 4000 || /\p{Cc}/u.test(line)
    expect(linesOf(Buffer.from(lines.join(end) + end), sizes)).toEqual(
      lines.map(line => (isSpoilt(line) ? { fault: expect.any(String) } : line)),
    )
  },
)

describe('input events', () => {
  // From linux/input-event-codes.h.
  const [ENTER, SHIFT, ALT, CAPS_LOCK] = [28, 42, 56, 58]
  const KEYPAD = [82, 79, 80, 81, 75, 76, 77, 71, 72, 73]
  const ROWS = [
    [2, '1234567890-=', '!@#$%^&*()_+'],
    [16, 'qwertyuiop[]', 'QWERTYUIOP{}'],
    [30, "asdfghjkl;'`", 'ASDFGHJKL:"~'],
    [43, '\\zxcvbnm,./', '|ZXCVBNM<>?'],
    [57, ' ', ''],
  ]
  function event(type, code, value) {
    const record = Buffer.alloc(24, 0x11)
    record.writeUInt16LE(type, 16)
    record.writeUInt16LE(code, 18)
    record.writeInt32LE(value, 20)
    return record
  }
  const press = (key, meanwhile = []) => [
    event(4, 4, key),
    event(1, key, 1),
    event(0, 0, 0),
    event(1, key, 2),
    ...meanwhile,
    event(1, key, 0),
  ]
  function typed(character, way) {
    if (way === 'keypad')
      return press(
        ALT,
        [...String(character.charCodeAt(0)).padStart(3, '0')].flatMap(digit => press(KEYPAD[digit])),
      )
    const [first, plain, shifted] = ROWS.find(([, ...levels]) => levels.join('').includes(character))
    const key = press(first + Math.max(plain.indexOf(character), shifted.indexOf(character)))
    return shifted.includes(character) !== (way === 'caps lock' && /[a-z]/i.test(character)) ? press(SHIFT, key) : key
  }
  const line = (code, way) => [...[...code].flatMap(character => typed(character, way)), ...press(ENTER)]
  const code = like(/^[ -~]{1,12}$/)

  holds(
    'spell the code by Shift, Caps Lock or the keypad, however they are split',
    { codes: list(code, 1, 3), way: one('shift', 'caps lock', 'keypad'), sizes },
    ({ codes, way, sizes }) => {
      const events = [...(way === 'caps lock' ? press(CAPS_LOCK) : []), ...codes.flatMap(code => line(code, way))]
      expect(linesOf(Buffer.concat(events), sizes, decodeKeys)).toEqual(codes)
    },
    { runs: 50 },
  )

  holds(
    'that the system lost spoil their own code, and leave nothing behind for the next',
    { first: code, second: code, way: one('shift', 'keypad'), kept: fc.nat() },
    ({ first, second, way, kept }) => {
      const begun = line(first, way).slice(0, -press(ENTER).length)
      const events = [...begun.slice(0, kept % begun.length), event(0, 3, 0), ...press(ENTER), ...line(second, way)]
      expect(linesOf(Buffer.concat(events), [240], decodeKeys)).toEqual([
        { fault: expect.stringContaining('lost some keys') },
        second,
      ])
    },
    { runs: 50, examples: [{ first: ' ', second: ' ', way: 'keypad', kept: 11 }] },
  )
})

describe('arithmetic', () => {
  const { sum } = fc.letrec(tie => ({
    sum: fc.oneof(
      { maxDepth: 4 },
      fc
        .oneof(
          between(0, 20),
          between(0, 1e12),
          between(0, 400).map(eighths => (eighths / 8).toFixed(3)),
          one('007', '.5', '2.', '0.1'),
        )
        .map(String),
      fc.tuple(tie('sum'), one('+', ' - ', '*', '/', '//', ' % '), tie('sum')).map(parts => parts.join('')),
      fc.tuple(one('(', '-(', '+ ('), tie('sum'), one(')', ')', ')**2', ')**-1', ')**0')).map(parts => parts.join('')),
    ),
  }))
  const PYTHON = `
import sys
for line in sys.stdin:
    try: value = eval(line); print(type(value).__name__, value)
    except (SyntaxError, ArithmeticError): print('none')`

  it("agrees with Python's, and leaves as it is what Python refuses", { timeout: PATIENCE_MS }, async () => {
    const sums = await sample(sum, 500)
    const answers = execFileSync('python3', ['-c', PYTHON], {
      input: sums.join('\n'),
      encoding: 'utf8',
      maxBuffer: Infinity,
    }).split('\n')
    sums.forEach((text, at) => {
      const [type, value] = answers[at].split(' ')
      if (type !== 'float') expect(calculate(text), text).toBe(value ?? text)
      // The two may round a power or a quotient of long integers differently in its last bit.
      else expect(Math.abs(calculate(text) - value), text).toBeLessThanOrEqual(Math.abs(value) * 1e-9)
    })
  })

  holds('gives a number, or the text unchanged', { text: fc.oneof(anyText, madeOf([...'0199.+-*/%() e', '**'])) }, ({ text }) => {
    const result = calculate(text)
    if (result !== text)
      expect([text, result]).toEqual([
        expect.stringMatching(/^[\d\s.+*/%()-]+$/),
        expect.stringMatching(/^-?\d+(\.\d+)?(e-\d+)?$/),
      ])
  })
})

describe('a mode file', () => {
  const folder = mkdtempSync(join(tmpdir(), 'foyer-modes-'))
  afterAll(() => rmSync(folder, { recursive: true }))
  vi.spyOn(console, 'error').mockImplementation(() => {})
  function load(bytes) {
    writeFileSync(join(folder, 'mode.yaml'), bytes)
    return loadModes(folder)[0]
  }
  const text = fc.oneof(
    visibleText.map(text => text.replace(/[\ufffd-\uffff]/g, '?')),
    one('0012', '1e3', 'true', 'no', 'null', '~', '<<'),
  )
  const mode = fc.record({
    name: text,
    trigger: list(text, 0, 3),
    prefix_trigger: text,
    strip_prefix: fc.boolean(),
    timeout: between(0, 99),
    header: fc.dictionary(like(/^X-[a-z]{1,5}$/), like(/^[!-~]{1,9}$/), { maxKeys: 2 }),
  })

  holds(
    'keeps every text as it was written, in any encoding and with any line ends',
    { mode, encoding: one('utf-8', 'utf-16le', 'utf-16be'), end: one('\n', '\r\n') },
    ({ mode, encoding, end }) => {
      const bytes = iconv.encode(stringify(mode).replaceAll('\n', end), encoding, { addBOM: true })
      expect(load(bytes)).toMatchObject({ ...mode, prefix_trigger: [mode.prefix_trigger] })
    },
    { runs: 50, examples: [{ mode: { name: 'Stock', prefix_trigger: '~' }, encoding: 'utf-8', end: '\n' }] },
  )

  const syntax = madeOf(
    [
      '\n',
      ' ',
      ': ',
      '- ',
      '[',
      ']',
      '{',
      '}',
      '&a ',
      '*a',
      '<<: ',
      '? ',
      '!!binary ',
      '!!set ',
      '"',
      '---',
      '__proto__',
      'header',
      'trigger',
    ],
    5,
  )
  holds(
    'that is damaged is a mode, or is refused with its line',
    {
      text: mutated(
        mode.map(mode => stringify(mode)),
        syntax,
      ),
    },
    async ({ text }) => {
      const { value, refusal } = await outcomeOf(() => load(text))
      if (refusal) expect(refusal.message).toMatch(/mode\.yaml:[1-9]\d*: \S/)
      else
        for (const word of [value.name, ...value.trigger, ...value.prefix_trigger, ...Object.values(value.header)])
          expect(word).toBeTypeOf('string')
    },
  )
})

describe("the station's flags", () => {
  holds(
    'keep their values, in any order',
    { ports: list(visibleText, 1, 3), gate: visibleText, isFirst: fc.boolean() },
    ({ ports, gate, isFirst }) => {
      const args = ports.map(port => `--serial=${port}`).toSpliced(isFirst ? 0 : 1, 0, `--gate=${gate}`)
      expect(readFlags(args)).toMatchObject({ serial: ports, gate })
    },
    { runs: 30 },
  )

  holds(
    'take a number only as digits within its range',
    { text: fc.oneof(between(-2, 60_002).map(String), madeOf('019.ex- ', 4)) },
    async ({ text }) => {
      const { value, refusal } = await outcomeOf(() => readFlags([`--gap=${text}`]))
      if ([...text].every(digit => '0123456789'.includes(digit)) && text >= 1 && text <= 60_000)
        expect(value.gap).toBe(Number(text))
      else expect(refusal.message).toMatch(/^--gap /)
    },
  )

  holds(
    "take only a last @ and digits for a port's speed",
    { path: visibleText.map(path => `${path}x`), baud: between(1, 1e6) },
    ({ path, baud }) =>
      expect([path, `${path}@${baud}`].map(port => serialDriver(port).waitingNotice())).toEqual(
        Array(2).fill(`Waiting for ${path}.`),
      ),
    { runs: 30 },
  )
})
