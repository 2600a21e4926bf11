import { describe, expect, test } from 'vitest'
import { Aim } from '~/scanner/camera/aim'

const VIEW = { width: 1000, height: 1000 }

function code(text, x = 0.5, y = 0.5, size = 0.15) {
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([across, down]) => ({ x: x + (across * size) / 2, y: y + (down * size) / 2 }))
  return { text, corners, format: 'qr_code', gs1: false }
}

/** Plays scenes of `[milliseconds, codes, hasChanged]` at 20 frames a second, and gives the codes that were chosen. */
function chosenIn(scenes, view = VIEW, expectedText = undefined) {
  const aim = new Aim()
  const chosen = []
  let at = 0
  for (const [ms, sightings, hasChanged = true] of scenes) {
    for (const end = at + ms; at < end; at += 50)
      chosen.push(aim.update({ sightings, hasChanged, at, expectedText }, VIEW, view).chosen?.text)
  }
  return chosen.filter(Boolean)
}

const [middle, left, right] = [code('middle'), code('left', 0.25), code('right', 0.75)]

// prettier-ignore
describe.each([
  ['aiming', [
    ['a code in the middle is taken from its first frame', [[50, [middle]]], ['middle']],
    ['a lone code inside the region is taken after a moment', [[500, [left]]], ['left']],
    ['a code outside the region is never taken', [[5000, [code('edge', 0.93, 0.5, 0.1)]]], []],
    ['of several, the one in the middle wins, and no other follows', [[5000, [left, middle, right]]], ['middle']],
    ['a large code at the side does not beat a small one in the middle', [[5000, [code('large', 0.8, 0.5, 0.35), code('small', 0.5, 0.5, 0.08)]]], ['small']],
    ['two that are equally near wait for a tap', [[5000, [left, right]]], []],
    ['two that meet in the middle wait for a tap', [[5000, [code('a', 0.43), code('b', 0.585)]]], []],
    ['a bystander who is read first does not win', [[200, [left]], [1000, [left, middle]]], ['middle']],
    ['a bystander is not taken when the guest in front steps away', [[500, [middle, left]], [5000, [left]]], ['middle']],
    ['a bystander is taken once aimed at', [[500, [middle, left]], [50, [code('left')]]], ['middle', 'left']],
    ['two that are read by turns are still two', Array.from({ length: 20 }, (_, turn) => [100, [turn % 2 ? left : right]]), []],
    ['the next badge in the same place is taken at once', [[50, [middle]], [50, [code('next')]]], ['middle', 'next']],
  ]],
  ['repeats', [
    ['a badge held in view counts once', [[10_000, [middle]]], ['middle']],
    ['a badge that was away for under two seconds counts once', [[100, [middle]], [1800, []], [100, [middle]]], ['middle']],
    ['a badge that was away for two seconds counts again', [[100, [middle]], [2000, []], [100, [middle]]], ['middle', 'middle']],
    ['a badge that lies still but stops reading counts once', [[100, [middle]], [5000, [], false], [100, [middle]]], ['middle']],
  ]],
])('%s', (_, rules) => {
  test.each(rules)('%s', (_name, scenes, expected) => expect(chosenIn(scenes)).toEqual(expected))
})

// prettier-ignore
test.each([
  ['counts once while it is held', [[10_000, [middle]]], 1],
  ['counts once across a blur', [[500, [middle]], [500, []], [500, [middle]]], 1],
  ['counts again after a short time away', [[500, [middle]], [900, []], [500, [middle]], [900, []], [50, [middle]]], 3],
  ['counts once if it reads only now and then', [[50, [middle]], [1500, []], [500, [middle]], [1500, []], [50, [middle]]], 1],
])("a group's badge %s", (_, scenes, count) => expect(chosenIn(scenes, VIEW, 'middle')).toHaveLength(count))

test('a code in the part of the frame that the screen crops away is not taken', () => {
  expect(chosenIn([[5000, [left]]], { width: 400, height: 1000 })).toEqual([])
})

test('a phone that stalls does not count a held badge again', () => {
  const aim = new Aim()
  const chosen = [0, 5000].map(at => aim.update({ sightings: [middle], hasChanged: true, at }, VIEW, VIEW).chosen?.text)
  expect(chosen).toEqual(['middle', undefined])
})
