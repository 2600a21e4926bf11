import * as fc from 'fast-check'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { parseBroadcast } from '#shared/broadcast/parse'
import { createAssistant } from '~/bluetooth/assistant'
import { canReachReceivers } from '~/bluetooth/connection'
import { ReceiverFailure } from '~/bluetooth/failure'
import { sourceOf } from '~/bluetooth/source'
import { isPlaying, readReception } from '~/bluetooth/state'
import { SEED } from '../properties/holds'
import { hex, modelReceiver } from '../support/receiver'

const sourceIn = items => sourceOf(parseBroadcast(`BLUETOOTH:UUID:184F;BN:${btoa('Stage')};${items};;`))
const targetFor = (id, more = '', subgroup = 0) => ({ source: sourceIn(`AT:1;AD:C0FFEE010203;AS:0;BI:${id};${more}`), subgroup })
const [TALK, WORKSHOP] = [targetFor('A1', 'PI:A0;BS:3'), targetFor('B2')]
const ADD_TALK = hex('02 01 030201eeffc0 00 a10000 02 a000 01 03000000 00')
const STOP_FIRST = hex('03 01 00 ffff 01 00000000 00')
const refusal = name => Promise.reject(new DOMException('Staged by the test', name))

/** An assistant, and as much of Web Bluetooth as it uses. The browser tests run it on Chromium's own. */
function setUp(options) {
  const earbuds = modelReceiver(options)
  const slots = earbuds.slots.map((_, at) =>
    Object.assign(new EventTarget(), {
      startNotifications: async () => {},
      readValue: vi.fn(async () => new DataView(Uint8Array.from(earbuds.read(at)).buffer)),
    }),
  )
  const control = { writeValueWithResponse: async bytes => earbuds.write(Buffer.from(bytes)) || refusal('NotSupportedError') }
  const gatt = {
    connect: async () => (gatt.connected = true),
    disconnect: () => (gatt.connected = false),
    getPrimaryService: async () => ({ getCharacteristic: async () => control, getCharacteristics: async () => slots }),
  }
  const device = Object.assign(new EventTarget(), { name: 'Buds', gatt })
  const bluetooth = { requestDevice: vi.fn(async () => device) }
  vi.stubGlobal('navigator', { bluetooth })

  const seen = []
  const assistant = createAssistant(({ status }) => seen.push(status.reason ?? status.step))
  async function after(task, ms = 0) {
    await vi.advanceTimersByTimeAsync(ms)
    await task
    return seen.at(-1)
  }
  return {
    earbuds,
    slots,
    control,
    gatt,
    device,
    bluetooth,
    seen,
    assistant,
    after,
    join: (...args) => after(assistant.join(...args)),
  }
}

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers().unstubAllGlobals())

describe('joining', () => {
  it('says "playing" only once the receiver reports it, also after a time-out', async () => {
    const { earbuds, seen, assistant, after } = setUp()
    earbuds.answer = 'silent'
    expect(await after(assistant.join(TALK), 21_000)).toBe('timeout')
    expect([earbuds.written, seen.includes('playing')]).toEqual([[ADD_TALK], false])
    Object.assign(earbuds.slots[0], { sync: 2, masks: [3] })
    expect(await after(undefined, 1000)).toBe('playing')
  })

  it.each([
    ['failed', 'sync_failed'],
    ['streams_failed', 'sync_failed'],
    ['wants_transfer', 'needs_transfer'],
  ])('names the answer %s, and a second try starts afresh', async (answer, reason) => {
    const { earbuds, join } = setUp()
    earbuds.answer = answer
    expect(await join(TALK)).toBe(reason)
    earbuds.answer = 'plays'
    expect(await join(TALK)).toBe('playing')
    expect(earbuds.written).toEqual([ADD_TALK, STOP_FIRST, '0501', ADD_TALK])
  })

  it('gives the code only when asked, and asks for one that is missing or wrong', async () => {
    const { earbuds, assistant, after, join } = setUp()
    const withCode = code => after(assistant.join({ ...WORKSHOP, code: Buffer.from(code) }), 500)
    expect([await withCode('tulip7'), earbuds.written.length]).toEqual(['playing', 1])
    earbuds.code = 'tulip7'
    await after(assistant.leave())
    expect([await join(WORKSHOP), await withCode('daisy8'), await withCode('tulip7')]).toEqual([
      'code_needed',
      'wrong_code',
      'playing',
    ])
    expect(earbuds.written.at(-1)).toBe(hex('04 04 74756c697037 00000000000000000000'))
  })

  it('plays one subgroup, and changes to another without adding the source again', async () => {
    const { earbuds, join } = setUp()
    expect([await join(targetFor('A1', 'BS:1;BS:2', 1)), await join(targetFor('A1', 'BS:1;BS:2', 0))]).toEqual([
      'playing',
      'playing',
    ])
    expect(earbuds.written).toEqual([
      hex('02 01 030201eeffc0 00 a10000 02 ffff 02 00000000 00 02000000 00'),
      hex('03 01 02 ffff 02 01000000 00 00000000 00'),
    ])
  })

  it("stops another's source, and removes it only when the receiver is full and the listener agrees", async () => {
    const { earbuds, assistant, after, join } = setUp({ slots: 2 })
    await join(TALK)
    await after(assistant.release())
    expect([await join(WORKSHOP), earbuds.slots.map(({ masks }) => masks)]).toEqual(['playing', [[0], [1]]])
    await after(assistant.release())
    earbuds.written.length = 0
    expect([await join(targetFor('C3')), earbuds.written]).toEqual(['full', []])
    expect(await join(targetFor('C3'), { mayForget: true })).toBe('playing')
    expect(earbuds.slots.map(({ id, masks }) => [id, ...masks])).toEqual([
      [3, 1],
      [2, 0],
    ])
  })

  it('can be left before the receiver has answered', async () => {
    const { earbuds, seen, assistant, after } = setUp()
    earbuds.answer = 'silent'
    void assistant.join(TALK)
    await after(undefined, 1000)
    expect(await after(assistant.leave(), 30_000)).toBe('left')
    expect([earbuds.slots, seen.includes('timeout')]).toEqual([[undefined], false])
  })

  it.each([
    ['cancelled', ({ bluetooth }) => (bluetooth.requestDevice = () => refusal('NotFoundError'))],
    ['blocked', ({ bluetooth }) => (bluetooth.requestDevice = () => refusal('SecurityError'))],
    ['unreachable', ({ gatt }) => (gatt.connect = () => refusal('NetworkError'))],
    ['unreachable', ({ gatt }) => (gatt.connect = () => new Promise(() => {}))],
    ['no_service', ({ gatt }) => (gatt.getPrimaryService = () => refusal('NotFoundError'))],
    ['refused', ({ control }) => (control.writeValueWithResponse = () => refusal('NotSupportedError'))],
    ['lost', ({ control }) => (control.writeValueWithResponse = () => new Promise(() => {}))],
    ['unreadable', ({ slots }) => slots[0].readValue.mockResolvedValue(new DataView(new ArrayBuffer(5)))],
  ])('ends in "%s" where the browser or the device gives cause', async (reason, stage) => {
    const world = setUp()
    stage(world)
    expect(await world.after(world.assistant.join(TALK), 31_000)).toBe(reason)
  })
})

describe('following', () => {
  it('acts on a notification at once, and reads a receiver that sends none', async () => {
    const { earbuds, slots, after, join } = setUp()
    await join(TALK)
    earbuds.slots[0].masks = [0]
    expect(await after(slots[0].dispatchEvent(new Event('characteristicvaluechanged')), 1)).toBe('stopped')
    earbuds.slots[0].masks = [3]
    expect(await after(undefined, 1000)).toBe('playing')
  })

  it('reconnects after a lost link without the chooser, and leaves what plays alone', async () => {
    const { earbuds, device, bluetooth, after, join } = setUp()
    await join(TALK)
    expect(await after(device.dispatchEvent(new Event('gattserverdisconnected')), 5000)).toBe('lost')
    expect([await join(TALK), earbuds.written, bluetooth.requestDevice.mock.calls.length]).toEqual(['playing', [ADD_TALK], 1])
  })
})

describe('a receive state', () => {
  const state = rest => readReception(Buffer.from(hex(`07 01 030201eeffc0 00 a10000 ${rest}`), 'hex'))

  it.each([
    ['02 00 01 03000000 00', true],
    ['00 02 02 00000000 03 020601 04000000 00', true],
    ['02 00 01 00000000 00', false],
    ['02 00 01 ffffffff 00', false],
    ['02 01 01 01000000 00', false],
    [`02 03 ${'41'.repeat(16)} 01 00000000 00`, false],
  ])('that ends in %s is playing: %s', (rest, plays) => expect(isPlaying(state(rest))).toBe(plays))

  it('that is empty or all zeros is a free slot', () => {
    expect([0, 15].map(length => readReception(new Uint8Array(length)))).toEqual([undefined, undefined])
  })

  it('is read or called unreadable, whatever its bytes', () => {
    fc.assert(
      fc.property(fc.uint8Array({ max: 4, maxLength: 40, size: 'max' }), bytes => {
        try {
          return readReception(bytes)?.streams.every(Number.isInteger) ?? true
        } catch (error) {
          return error instanceof ReceiverFailure
        }
      }),
      { seed: SEED },
    )
  })
})

it.each(['AT:2;AD:C0FFEE010203;AS:0;BI:1', 'AT:1;AS:0;BI:1', 'AT:1;AD:C0FFEE010203;BI:1', 'AT:1;AD:C0FFEE010203;AS:0'])(
  'no receiver can be tuned by %s',
  items => expect(sourceIn(items)).toBeUndefined(),
)

it.each([
  ['Windows', true, true],
  ['Windows', false, false],
  ['Android', true, false],
])('on %s, with an adapter: %s, receivers can be reached: %s', async (userAgent, hasAdapter, can) => {
  vi.stubGlobal('navigator', { userAgent, bluetooth: { getAvailability: async () => hasAdapter } })
  expect(await canReachReceivers()).toBe(can)
})
