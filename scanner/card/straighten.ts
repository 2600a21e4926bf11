import { lengthOf, type Corners } from './corners'
import { projection, shapeOf } from './perspective'
import { channelAt, type Pixels } from './pixels'

const LONGEST_SIDE = 1600

/** The card as if seen from straight above, in its true proportions and no larger than the frame shows it. */
export function straightened(frame: Pixels, corners: Corners): Pixels {
  const { aspect } = shapeOf(corners, frame)
  const length = Math.min(LONGEST_SIDE, lengthOf(corners))
  const width = Math.ceil(length * Math.min(1, aspect))
  const height = Math.ceil(length * Math.min(1, 1 / aspect))
  const place = projection(corners)
  const data = new Uint8ClampedArray(width * height * 4).fill(255)
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at += 4) {
      const { x, y } = place((column + 0.5) / width, (row + 0.5) / height)
      for (let channel = 0; channel < 3; channel++) data[at + channel] = channelAt(frame, x, y, channel)
    }
  }
  return { data, width, height }
}
