import { once } from 'node:events'
import { createServer } from 'node:http'
import { BlockList } from 'node:net'
import * as fc from 'fast-check'
import { beforeAll, describe, expect, vi } from 'vitest'
import { ImportOptions } from '#shared/api/import'
import { Page } from '#shared/api/query'
import { backOffMs } from '#server/features/integrations/delivery-worker'
import { addressProblem, urlProblem } from '#server/features/integrations/guard'
import { instantOf } from '#server/features/integrations/ingest'
import { newSigningSecret, webhookTransport } from '#server/features/integrations/webhook'
import { sliceList } from '#server/platform/db/page'
import { parseQuery } from '#server/platform/http/request'
import { Refusal } from '#server/platform/refusal'
import { timeCellsToTheSecond } from '#server/platform/spreadsheets'
import { parseOrigin, parsePort } from '~/cli/flags'
import { namedHost } from '~/cli/lan/address'
import { holds } from './holds'
import { anyText, between, flips, like, list, madeOf, mutated, one, outcomeOf, recase } from './inputs'

const HOUR = 3_600_000
const numberLike = fc.oneof(between(-2, 1002).map(String), between(65_530, 65_540).map(String), madeOf('0129.ex-+ ٣', 5))
const isDigits = text => text.length > 0 && [...text].every(digit => '0123456789'.includes(digit))

describe('a time', () => {
  // Each zone with a moment at which its clocks change: by an hour, by half of one, at midnight, by a day.
  const change = one(
    ['Europe/Berlin', '2024-03-31T01:00Z'],
    ['Europe/Berlin', '2024-10-27T01:00Z'],
    ['America/St_Johns', '2024-11-03T04:30Z'],
    ['Australia/Lord_Howe', '2024-04-06T15:00Z'],
    ['America/Santiago', '2024-04-07T03:00Z'],
    ['Pacific/Apia', '2011-12-30T10:00Z'],
  )
  const seconds = fc.oneof(between(-7200, 7200), between(-2e5, 2e5), between(-3e8, 3e8))

  holds(
    "without a zone is the venue's, also as the clocks change, and is exported as it came",
    { change, seconds, joint: one('T', ' ') },
    ({ change: [timeZone, moment], seconds, joint }) => {
      const at = Date.parse(moment) + seconds * 1000
      const wall = new Date(at).toLocaleString('sv-SE', { timeZone })
      expect(instantOf(wall.replace(' ', joint), timeZone, at + 60_000)).toBe(at)
      expect(timeCellsToTheSecond(timeZone)(at)).toBe(wall)
    },
    { runs: 200 },
  )

  holds(
    "with a zone is that zone's, in every spelling",
    { at: between(0, 4e12), quarters: between(-48, 56), joint: one('T', ' '), colon: one(':', ''), micros: one('', '999') },
    ({ at, quarters, joint, colon, micros }) => {
      const offset = (quarters * HOUR) / 4
      const zone = (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 16).replace(':', colon)
      expect(
        instantOf(
          new Date(at + offset)
            .toISOString()
            .replace('T', joint)
            .replace('Z', micros + zone),
          'Asia/Tokyo',
        ),
      ).toBe(at)
    },
  )
})

holds(
  "the wait after a failure heeds a receiver's wish up to an hour, and is never none",
  { failures: between(1, 5000), wish: fc.oneof(between(-HOUR, 2 * HOUR), one(0, Infinity)) },
  ({ failures, wish }) => {
    const wait = backOffMs(failures, wish)
    expect(wait).toBeGreaterThanOrEqual(Math.max(800, Math.min(wish, HOUR)))
    expect(wait).toBeLessThanOrEqual(Math.max(Math.min(wish, HOUR), Math.min(1000 * 2 ** (failures - 1), HOUR / 12)))
  },
)

describe('a receiver that is busy', () => {
  let header
  const receiver = createServer((_, response) => response.writeHead(503, { 'retry-after': header }).end())
  let link
  beforeAll(async () => {
    await once(receiver.listen(0, '127.0.0.1'), 'listening')
    link = webhookTransport({ url: `http://127.0.0.1:${receiver.address().port}/`, secret: newSigningSecret() }, true)
    vi.useFakeTimers({ toFake: ['Date'], now: Date.parse('2027-03-15T09:00Z') })
    return () => [vi.useRealTimers(), link.close(), receiver.close()]
  })
  async function waitAfter(text) {
    header = text
    return backOffMs(1, (await link.send({ id: '1', type: 'test', at: 0, data: {} })).retryAfterMs)
  }

  holds(
    'gets the same wait for seconds as for a date, and an hour at most',
    { seconds: between(1, 7200) },
    async ({ seconds }) => {
      for (const text of [`${seconds}`, new Date(Date.now() + seconds * 1000).toUTCString()])
        expect(await waitAfter(text)).toBe(Math.min(seconds * 1000, HOUR))
    },
    { runs: 20 },
  )

  holds(
    'is tried again within the hour, whatever it writes',
    { text: fc.oneof(like(/^[ -~]{0,20}$/), one('-5', '1e9', '9'.repeat(400))) },
    async ({ text }) => expect(await waitAfter(text)).toSatisfy(wait => wait >= 800 && wait <= HOUR),
    { runs: 20 },
  )
})

// Addresses are only judged as text here. Nothing is looked up or connected to.
describe('an address', () => {
  const byte = between(0, 255)
  const bytes = fc
    .tuple(
      fc.oneof(
        one([10, 0], [127, 0], [169, 254], [172, 15], [172, 16], [172, 31], [172, 32], [192, 168], [100, 64], [0, 0], [224, 0]),
        fc.tuple(byte, byte),
      ),
      byte,
      byte,
    )
    .map(parts => parts.flat())
  function within(...networks) {
    const blocks = new BlockList()
    for (const [start, bits] of networks.map(network => network.split('/'))) blocks.addSubnet(start, Number(bits))
    return address => blocks.check(address)
  }
  const isPrivate = within('10.0.0.0/8', '127.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', '100.64.0.0/10')
  const isNever = within('169.254.0.0/16', '0.0.0.0/8', '224.0.0.0/3')

  holds(
    'of a receiver is judged by its range, however it is spelt',
    { bytes, allowsPrivate: fc.boolean() },
    ({ bytes, allowsPrivate }) => {
      const [dotted, number] = [bytes.join('.'), Buffer.from(bytes).readUInt32BE()]
      const isRefused = Boolean(addressProblem(dotted, allowsPrivate))
      if (isNever(dotted)) expect(isRefused).toBe(true)
      if (isPrivate(dotted)) expect(isRefused).toBe(!allowsPrivate)
      if (bytes[0] === 172) expect(isRefused).toBe(isPrivate(dotted) && !allowsPrivate)
      const octal = bytes.map(part => `0${part.toString(8)}`).join('.')
      for (const host of [`${dotted}.`, number, `0x${number.toString(16)}`, octal, `[::ffff:${dotted}]`, `[64:ff9b::${dotted}]`])
        expect(Boolean(urlProblem(new URL(`https://${host}/`), allowsPrivate)), String(host)).toBe(isRefused)
    },
  )

  holds(
    'in IPv6 is public only within 2000::/3',
    {
      first: fc.oneof(between(1, 0xffff), one(0xfe80, 0xfd00, 0xff02, 0x1fff, 0x4000)).filter(first => first >> 13 !== 1),
      last: between(0, 0xffff),
    },
    ({ first, last }) => {
      expect(addressProblem(`${first.toString(16)}::${last.toString(16)}`, false)).toBeDefined()
      expect(addressProblem(`2a00::${last.toString(16)}`, false)).toBeUndefined()
    },
  )

  holds(
    'for --lan is never one of loopback, however it is spelt',
    { rest: list(byte, 3, 3), before: one('', '::ffff:', '0:0:0:0:0:FFFF:') },
    ({ rest, before }) => {
      expect(() => namedHost({ host: `${before}127.${rest.join('.')}` })).toThrow('no phone can reach')
      expect(namedHost({ host: `10.${rest.join('.')}` })).toBe(`10.${rest.join('.')}`)
    },
    { runs: 30, examples: [{ rest: [0, 0, 1], before: '::ffff:' }] },
  )

  const origin = like(/^https?:\/\/[a-w][a-w0-9]{0,8}\.example(:[1-9]\d{3})?$/)
  holds(
    'in a flag is an origin in any letter case, and is refused with anything more',
    { origin, flips, more: one('/x', '?x', '#x', '//') },
    ({ origin, flips, more }) => {
      expect(parseOrigin('--server', `${recase(origin, flips)}/`)).toBe(origin)
      expect(() => parseOrigin('--server', origin + more)).toThrow('--server must be like')
    },
    { runs: 30 },
  )

  holds('in a flag that is mistyped is a web origin or is refused', { text: mutated(origin) }, async ({ text }) => {
    const { value, refusal } = await outcomeOf(() => parseOrigin('--server', text))
    expect(value ?? refusal.message).toMatch(/^https?:\/\/[^/@?#\s]+$|^--server must be like/)
  })
})

holds('a port is digits up to 65535', { text: numberLike }, async ({ text }) =>
  expect((await outcomeOf(() => parsePort(text))).value).toBe(isDigits(text) && text <= 65_535 ? Number(text) : undefined),
)

describe('a query', () => {
  holds(
    'gives the limit that it spells, or is refused by name',
    { limit: fc.oneof(numberLike, list(numberLike, 2, 2)) },
    async ({ limit }) => {
      const { value, refusal } = await outcomeOf(() => parseQuery(Page, { limit }), Refusal)
      if (limit === '') expect(value.limit).toBe(100)
      else if (typeof limit === 'string' && isDigits(limit) && limit >= 1 && limit <= 1000)
        expect(value.limit).toBe(Number(limit))
      else expect(refusal).toMatchObject({ status: 422, message: expect.stringMatching(/^limit /) })
    },
  )

  holds(
    'that follows each cursor meets every item once',
    { items: list(fc.nat(), 0, 30), limit: between(1, 12) },
    ({ items, limit }) => {
      const met = []
      for (let cursor = ''; cursor !== null;) {
        const page = sliceList(items, parseQuery(Page, { limit: String(limit), cursor }))
        met.push(...page.items)
        cursor = page.next
      }
      expect(met).toEqual(items)
    },
  )

  const value = fc.oneof(anyText, numberLike, one('true', 'utf-8', 'code,name', ';'), list(anyText, 2, 2))
  holds(
    "of an import keeps only the import's own options, or is refused by name",
    { key: one('encoding', 'separator', 'sheet', 'headerRow', 'columns', 'makeCodes', '__proto__', 'constructor'), value },
    async ({ key, value }) => {
      const { value: options, refusal } = await outcomeOf(() => parseQuery(ImportOptions, { [key]: value }), Refusal)
      if (key in {}) expect(options).toStrictEqual({})
      else if (refusal) expect(refusal.message).toMatch(new RegExp(`^${key}\\S* must `))
      else expect(String(options[key])).toBe(key === 'headerRow' ? String(Number(value)) : value)
    },
  )
})
