import { expect, test } from 'vitest'
import { Budget } from '~/scanner/camera/budget'
import { isBlank } from '~/scanner/decoder/blank'
import { Motion } from '~/scanner/decoder/motion'
import { blurred, inverted } from '~/scanner/reading/filters'
import { framed, retouched, sheet, symbol } from '../support/pictures'

/** Runs a camera at 30 frames a second against the budget, and counts the work that it allows. */
function run(budget, from, to, { hasChanged = false, ms = 5, hasTarget = false } = {}) {
  const work = { decoded: 0, hard: 0, restMs: 0 }
  for (let at = from; at < to; at += 33) {
    const wasSkipped = budget.maySkip(at) && !hasChanged
    if (!wasSkipped) work.decoded++
    work.restMs = budget.afterCheapPass({ ms, hasChanged, wasSkipped }, hasTarget, at)
    if (budget.wantsHardPass(at) && ++work.hard) budget.afterHardPass({ ms: 100, passCount: 8 }, false, at)
  }
  return work
}

test('an idle door tries every hard pass, then decodes about once a second, and wakes on the first changed frame', () => {
  const budget = new Budget()
  expect(run(budget, 0, 10_000).hard).toBeGreaterThanOrEqual(8)
  const idle = run(budget, 10_000, 20_000)
  expect(idle.hard).toBe(0)
  expect(idle.decoded).toBeLessThanOrEqual(10)
  expect(run(budget, 20_000, 20_001, { hasChanged: true })).toMatchObject({ decoded: 1, hard: 1 })
})

test('a slow phone rests between frames and runs fewer hard passes', () => {
  const [fast, slow] = [5, 80].map(ms => run(new Budget(), 0, 10_000, { hasChanged: true, ms }))
  expect(fast.restMs).toBe(0)
  expect(slow.restMs).toBeGreaterThan(30)
  expect(slow.hard).toBeLessThan(fast.hard / 2)
})

test('no hard pass runs while the cheap one reads the badge', () => {
  expect(run(new Budget(), 0, 5000, { hasChanged: true, hasTarget: true }).hard).toBe(0)
})

test('a hard pass that reads the badge keeps its turn', () => {
  const budget = new Budget()
  for (const hasTarget of [false, true, true]) budget.afterHardPass({ ms: 100, passCount: 8 }, hasTarget, 0)
  expect(budget.passIndex).toBe(1)
})

test('sensor noise is no motion, and a small new thing is', () => {
  const frame = paint => ({
    width: 640,
    height: 360,
    data: Uint8Array.from({ length: 640 * 360 }, (_, at) => paint(at % 640, Math.floor(at / 640))),
  })
  const noisy = () => 122 + Math.random() * 12
  const motion = new Motion()
  const frames = [frame(noisy), frame(noisy), frame((x, y) => (x > 300 && x < 340 && y > 160 && y < 200 ? 255 : noisy()))]
  expect(frames.map(picture => motion.hasChanged(picture))).toEqual([true, false, true])
})

test('a blank picture is looked at once a second when idle, and uses up none of the hard passes', () => {
  const budget = new Budget()
  const looks = []
  for (let at = 0; at < 20_000; at += 33) if (budget.wantsHardPass(at) && looks.push(at)) budget.afterBlankPicture(at)
  expect(looks.filter(at => at >= 10_000).length).toBeLessThanOrEqual(10)
  expect(run(budget, 20_000, 30_000).hard).toBe(16)
})

test('a table under uneven light, with sensor noise, is blank', () => {
  expect(isBlank(retouched(sheet(1280, 720), (_, x, y) => 100 + x / 40 + y / 60 + Math.random() * 8))).toBe(true)
})

test.each([
  ['QRCode', 2],
  ['QRCode', 12],
  ['DataMatrix', 2],
  ['Code128', 1],
])('a picture with a dim %s of %i-pixel modules is not blank, even blurred or inverted', async (format, scale) => {
  const picture = sheet(1280, 720, [framed(await symbol('Guest 1042', { format }, scale)), 403, 205])
  for (const seen of [picture, inverted(picture), blurred(picture, scale)]) {
    expect(isBlank(retouched(seen, level => 12 + level / 16))).toBe(false)
  }
})
