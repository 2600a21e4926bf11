/** Camera frames of business cards, traced through a pinhole camera, so that the true corners are known. */
const [CARD_WIDTH, CARD_HEIGHT] = [85, 55]

export const WHITE = { paper: [238, 236, 230], ink: [35, 35, 45] }
export const BLACK = { paper: [28, 28, 34], ink: [225, 215, 180] }
export const BANDED = { ...WHITE, band: [30, 70, 160] }
export const LOGO = [200, 30, 40]

export const plain = colour => () => colour
export const wood = (x, y) => {
  const grain = 14 * Math.sin(y / 5 + x / 40 + 3 * Math.sin(x / 170 + y / 60)) + 8 * Math.sin(y / 2.1 + x / 17)
  return [150 + grain, 105 + grain, 65 + grain]
}
export const tiles = (x, y) => (x % 500 < 8 || y % 300 < 8 ? [60, 60, 60] : wood(x, y))

export function random(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1
  return (from = 0, to = 1) => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return from + ((state >>> 0) / 2 ** 32) * (to - from)
  }
}

/** Pens, cups and printed leaflets, strewn over a table. */
export function cluttered(table, seed) {
  const next = random(seed)
  const things = Array.from({ length: 12 }, (_, index) => {
    const angle = next(0, Math.PI)
    const side = next(60, 150)
    const [long, short] = [
      [next(150, 400), next(5, 12)],
      [side, side],
      [side * 1.25, side],
    ][index % 3]
    const colour = [next(20, 240), next(20, 240), next(20, 240)]
    return { x: next(0, 1280), y: next(0, 720), cos: Math.cos(angle), sin: Math.sin(angle), long, short, colour, kind: index % 3 }
  })
  return (x, y) => {
    for (const thing of things) {
      const u = (x - thing.x) * thing.cos + (y - thing.y) * thing.sin
      const v = (y - thing.y) * thing.cos - (x - thing.x) * thing.sin
      if (thing.kind === 1 ? u * u + v * v > thing.long ** 2 : Math.abs(u) > thing.long || Math.abs(v) > thing.short) continue
      return thing.kind === 2 && Math.abs(u) < thing.long - 20 && isLetter((u + 400) / 9, ((v + 400) % 26) / 13)
        ? WHITE.ink
        : thing.colour
    }
    return table(x, y)
  }
}

/** Letters of a few strokes each, one unit wide and high. */
function isLetter(x, y) {
  if (x < 0 || y < 0 || y > 1) return false
  const strokes = Math.imul(Math.floor(x) + 7, 0x9e3779b1) >>> 24
  const u = x % 1
  if (strokes % 7 === 0 || u > 0.78) return false
  return (
    u < 0.18 ||
    (strokes & 1 && u > 0.6) ||
    (strokes & 2 && y < 0.14) ||
    (strokes & 4 && y > 0.86) ||
    (strokes & 8 && Math.abs(u - y * 0.78) < 0.1)
  )
}

/** In millimetres from the top left. The logo is there, so that a test can tell which way is up. */
function colourOnCard({ paper, ink, band }, x, y) {
  if (!ink) return paper
  if (band && y > 46) return band
  if ((x - 13) ** 2 + (y - 12) ** 2 < 30) return LOGO
  const isName = x < 72 && isLetter((x - 24) / 3, (y - 10) / 4)
  const isDetail = y > 25 && y < 43 && x < 62 && isLetter((x - 8) / 1.7 + (x > 8 ? 40 * Math.floor(y / 5) : 0), (y % 5) / 2.3)
  return isName || isDetail ? ink : paper
}

/**
 * `turn`, `pitch` and `yaw` are in degrees; `length` is the card's in pixels, were it square on; `blur` and `shake` are
 * radii in pixels; `thumb` is where one covers the edge, in fractions of the card. `rounding` is in mm.
 * With `card: null` there is none.
 */
export function cardScene({
  card = WHITE,
  table = plain([95, 105, 110]),
  size: [wide, tall] = [CARD_WIDTH, CARD_HEIGHT],
  frame: [width, height] = [1280, 720],
  shift = [0, 0],
  length = 620,
  turn = 0,
  pitch = 0,
  yaw = 0,
  lens = 0.75,
  light = 1,
  blur = 0,
  shake = 0,
  rounding = 0,
  thumb = undefined,
  seed = 1,
} = {}) {
  const focal = lens * Math.max(width, height)
  const depth = (focal * wide) / length
  const spin = (a, b, degrees) => {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)]
    return [a * cos - b * sin, a * sin + b * cos]
  }
  const posed = (u, v) => {
    const [x, y] = spin(u, v, turn)
    const [down, z] = spin(y, 0, pitch)
    const [across, away] = spin(x, z, yaw)
    return [across, down, away]
  }
  const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
  const centre = [(shift[0] * depth) / focal, (shift[1] * depth) / focal, depth]
  const [toU, toV, toW] = [cross(posed(0, 1), centre), cross(centre, posed(1, 0)), cross(posed(1, 0), posed(0, 1))]

  function colourAt(x, y) {
    if (!card) return table(x, y)
    const along = row => row[0] * (x - width / 2) + row[1] * (y - height / 2) + row[2] * focal
    const u = along(toU) / along(toW) + wide / 2
    const v = along(toV) / along(toW) + tall / 2
    if (thumb) {
      const palm = (u - wide * (1.7 * thumb[0] - 0.35)) ** 2 + (v - tall * (1.7 * thumb[1] - 0.35)) ** 2 < 28 ** 2
      const isOff = u < 0 || v < 0 || u > wide || v > tall
      if ((u - thumb[0] * wide) ** 2 + (v - thumb[1] * tall) ** 2 < 10 ** 2 || (palm && isOff)) return [205, 155, 125]
    }
    const beyond = (at, side) => Math.max(0, rounding - at, at - side + rounding) ** 2
    return beyond(u, wide) + beyond(v, tall) <= rounding ** 2 ? colourOnCard(card, u, v) : table(x, y)
  }

  let levels = new Float32Array(width * height * 4)
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const colour = colourAt(x + 0.5, y + 0.5)
      // Lit from one side.
      for (let channel = 0; channel < 3; channel++) levels[at + channel] = colour[channel] * light * (1 - (0.18 * x) / width)
    }
  }
  levels = smeared(smeared(levels, 4, blur + shake), 4 * width, blur)
  const next = random(seed)
  const data = new Uint8ClampedArray(levels.length)
  for (let at = 0; at < data.length; at++) data[at] = at % 4 === 3 ? 255 : levels[at] + next(-6, 6)

  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([u, v]) => {
    const [x, y, z] = posed((u * wide) / 2, (v * tall) / 2).map((part, axis) => part + centre[axis])
    return { x: width / 2 + (focal * x) / z, y: height / 2 + (focal * y) / z }
  })
  return { frame: { data, width, height }, corners }
}

/** Even with no radius it softens a little, as any lens does. */
function smeared(levels, step, radius) {
  const result = new Float32Array(levels.length)
  const last = levels.length - 1
  for (let away = -radius - 1; away <= radius + 1; away++) {
    const weight = (Math.abs(away) > radius ? 0.3 : 1) / (2 * radius + 1.6)
    for (let at = 0; at <= last; at++) {
      const from = at + away * step
      result[at] += weight * levels[from < 0 || from > last ? at : from]
    }
  }
  return result
}

/** Scenes by kind. Each takes a seed, and holds the card at another angle for each. */
export const SCENES = Object.fromEntries(
  Object.entries({
    tilted: next => ({ turn: next(-40, 40), length: 520, pitch: 0, yaw: 0, shift: [next(-200, 200), 0] }),
    'in perspective': next => ({ pitch: next(18, 28), yaw: next(-18, 18), lens: next(0.7, 1), length: 560 }),
    'on wood': () => ({ table: wood }),
    'with round corners': () => ({ rounding: 4, table: wood }),
    'in clutter': (_, seed) => ({ table: cluttered(wood, seed) }),
    'under a thumb': (next, seed) => ({
      table: cluttered(plain([120, 120, 130]), seed),
      thumb: seed % 2 ? [1, next(0.3, 1)] : [next(0, 1), 1],
    }),
    'white on a pale table': () => ({ table: plain([224, 223, 219]) }),
    'black on a dark table': () => ({ card: BLACK, table: plain([52, 48, 46]) }),
    'with a band of colour': () => ({ card: BANDED, table: wood }),
  }).map(([kind, wish]) => [
    kind,
    seed => {
      const next = random(seed)
      const pose = { turn: next(-12, 12), pitch: next(-14, 14), yaw: next(-14, 14), shift: [next(-120, 120), next(-25, 25)] }
      return cardScene({ seed, length: next(500, 660), ...pose, ...wish(next, seed) })
    },
  ]),
)

/** How far the worst true corner is from one that was found, in lengths of the card. */
export function cornerError(found, truth) {
  const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y)
  return Math.max(...truth.map(corner => Math.min(...found.map(other => gap(corner, other))))) / gap(truth[0], truth[1])
}
