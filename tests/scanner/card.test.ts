import { describe, expect, test } from 'vitest'
import { inset, turned, withCornerAt } from '../../scanner/card/corners'
import { findCard, findRectangle } from '../../scanner/card/find'
import { Guide } from '../../scanner/card/guide'
import { withoutMetadata } from '../../scanner/card/jpeg'
import { channelAt } from '../../scanner/card/pixels'
import { straightened } from '../../scanner/card/straighten'
import { cardScene, cluttered, cornerError, plain, SCENES, tiles, WHITE, wood } from '../support/cards'

/** What the guide says of frames that come 350 ms apart. */
function adviceOn(...frames) {
  const guide = new Guide()
  return frames.map((frame, index) => guide.look(frame, index * 350).advice)
}
const heldStill = ({ frame }) => adviceOn(frame, frame, frame)

const isLogoAt = (picture, u, v) => {
  const [red, green] = [0, 1].map(channel => channelAt(picture, u * picture.width, v * picture.height, channel))
  return red > 150 && green < 60
}

describe('the guide', () => {
  test.for(Object.keys(SCENES))('a card %s is captured when held still, with its corners within 2%', kind => {
    for (const seed of [1, 2]) {
      const scene = SCENES[kind](seed)
      expect(heldStill(scene)).toEqual(['hold', 'hold', 'capture'])
      expect(cornerError(findCard(scene.frame), scene.corners)).toBeLessThan(0.02)
    }
  })

  test.for([
    ['far away', { length: 280 }, 'far'],
    ['far away in clutter', { length: 300, turn: 9, pitch: 16, table: cluttered(wood, 2) }, 'far'],
    ['in the dark', { light: 0.2 }, 'dark'],
    ['out of focus', { blur: 3 }, 'blurred'],
    ['shaken sideways', { shake: 4 }, 'blurred'],
    ['seen from a low angle', { pitch: 45, length: 760 }, 'slanted'],
    ['with its blank side up', { card: { paper: WHITE.paper } }, 'blank'],
    ['partly out of view', { shift: [450, 0], turn: 8 }, 'searching'],
  ])('a card %s is not captured, and the holder is told why', ([, wish, advice]) => {
    expect(heldStill(cardScene(wish))).toEqual([advice, advice, advice])
  })

  test.for([
    ['a bare table', { card: null }],
    ['tiles with the shape of a card', { card: null, table: tiles }],
    ['things on tiles', { card: null, table: cluttered(tiles, 130) }],
    ['things on wood', { card: null, table: cluttered(wood, 3) }],
    ['pens and leaflets that form a frame', { card: null, table: cluttered(plain([200, 200, 200]), 11) }],
    ['a printed square', { size: [80, 80], length: 500 }],
  ])('a frame with no card is never captured: %s', ([, wish]) => {
    expect(heldStill(cardScene(wish))).not.toContain('capture')
  })

  test('a tremor does not put off the capture, but a move or a lost card starts the wait again', () => {
    const [here, near, there] = [0, 8, 60].map(x => cardScene({ shift: [x, 0] }).frame)
    expect(adviceOn(here, near, here).at(-1)).toBe('capture')
    expect(adviceOn(here, here, there, there, there)).toEqual(['hold', 'hold', 'hold', 'hold', 'capture'])
    expect(adviceOn(here, here, cardScene({ card: null }).frame, here)).toEqual(['hold', 'hold', 'searching', 'hold'])
  })

  test('the shutter finds a square card too', () => {
    const { frame, corners } = cardScene({ size: [65, 65], length: 480, turn: 10 })
    expect(cornerError(findRectangle(frame), corners)).toBeLessThan(0.02)
  })
})

describe('straightening', () => {
  test.for([
    { size: [85, 55], pitch: 35, yaw: -15, turn: 10 },
    { size: [89, 51], pitch: -20, yaw: 25, turn: -25, lens: 1.3, length: 560 },
    { size: [90, 50], pitch: 25, frame: [720, 1280], length: 540 },
  ])('a card of $size mm comes out upright, in its true proportions', wish => {
    const { frame } = cardScene(wish)
    const picture = straightened(frame, findCard(frame))
    const [wide, tall] = wish.size
    expect(Math.abs(picture.width / picture.height / (wide / tall) - 1)).toBeLessThan(0.03)
    expect(isLogoAt(picture, 13 / wide, 12 / tall)).toBe(true)
  })

  test('a turn is a quarter clockwise', () => {
    const { frame, corners } = cardScene()
    const picture = straightened(frame, turned(corners))
    expect(picture.height / picture.width).toBeCloseTo(85 / 55, 1)
    expect(isLogoAt(picture, 1 - 12 / 55, 13 / 85)).toBe(true)
  })

  test('the long side is at most 1600 pixels', () => {
    const frame = { data: new Uint8ClampedArray(2560 * 400 * 4), width: 2560, height: 400 }
    expect(straightened(frame, inset(frame))).toMatchObject({ width: 1600 })
  })

  test('a corner stays in the picture, and cannot fold the card', () => {
    const size = { width: 1000, height: 500 }
    const corners = inset(size)
    expect(withCornerAt(corners, 0, { x: -50, y: 20 }, size)[0]).toEqual({ x: 0, y: 20 })
    for (const to of [{ x: 950, y: 480 }, { x: 700, y: 400 }, corners[1]])
      expect(withCornerAt(corners, 0, to, size)).toBe(corners)
  })

  test('Exif, a profile and comments are cut from a JPEG, and the rest is kept', async () => {
    const segment = (marker, ...bytes) => [0xff, marker, 0, bytes.length + 2, ...bytes]
    const head = [0xff, 0xd8, ...segment(0xe0, 1)]
    const picture = [...segment(0xdb, 2, 3), ...segment(0xda, 4), 5, 0xff, 0xd9]
    const bare = await withoutMetadata(
      Uint8Array.of(...head, ...segment(0xe1, 6, 7), ...segment(0xe2, 8), ...segment(0xfe, 9), ...picture),
    )
    expect([...new Uint8Array(await bare.arrayBuffer())]).toEqual([...head, ...picture])
  })
})
