import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { Bursts } from '~/scanner/hardware/bursts'
import { KeyClock } from '~/scanner/hardware/key-clock'
import { defaultSettings } from '~/scanner/hardware/settings'
import { strokeOfKey } from '~/scanner/hardware/strokes'
import { keysFor } from '../support/keys'

const CODE = 'RM4YH6FB9GJ3VP5ZT'

beforeEach(() => vi.useFakeTimers())
afterEach(() => {
  vi.restoreAllMocks()
  vi.useRealTimers()
})

/** The codes heard when keys with this stamp arrive `gapMs` apart, after the page was blocked for `blockedMs`. */
function codesOf(text, { stamp, gapMs, kind = 'text', blockedMs = 0 }) {
  const startedAt = Date.now()
  let lostMs = 0
  vi.spyOn(performance, 'now').mockImplementation(() => Date.now() - startedAt + lostMs)
  const heard = []
  const clock = new KeyClock()
  const bursts = new Bursts(
    defaultSettings,
    () => ({ kind }),
    burst => heard.push(burst.text),
  )
  vi.advanceTimersByTime(1000)
  lostMs = blockedMs
  // The overdue timer runs before the waiting keys do.
  vi.advanceTimersByTime(40)
  for (const key of keysFor(text)) {
    const stroke = strokeOfKey({ ...key, timeStamp: stamp })
    bursts.add({ ...stroke, ...clock.timeOf(stroke.at) })
    vi.advanceTimersByTime(gapMs)
  }
  bursts.end()
  clock.stop()
  return heard
}

it.each([0, -5, 700])("a person's digits stay when every key is stamped %d", stamp => {
  for (const text of ['0171', '017155501234\n', `${CODE}\n`]) expect(codesOf(text, { stamp, gapMs: 120 })).toEqual([])
})

it('a scanner that gives all its keys one true stamp needs no suffix', () => {
  expect(codesOf(CODE, { stamp: 1040, gapMs: 2 })).toEqual([CODE])
})

describe('with keys stamped 0', () => {
  it.each(['page', 'text', 'search'])('a scanner is heard in a %s', kind => {
    expect(codesOf(`${CODE}\n`, { stamp: 0, gapMs: 15, kind })).toEqual([CODE])
  })

  it('keys that waited behind a busy page stay in their field', () => {
    expect(codesOf('017155501234\n', { stamp: 0, gapMs: 1, blockedMs: 1500 })).toEqual([])
  })

  it.each(['5550\n', '017155501234'])('%j stays in a field however fast it comes, and is a scan outside one', text => {
    expect(codesOf(text, { stamp: 0, gapMs: 1 })).toEqual([])
    expect(codesOf(text, { stamp: 0, gapMs: 1, kind: 'page' })).toEqual([text.trim()])
  })
})
