import type { Point } from '../../read'
import type { Grey } from '../grey'
import { levelAt } from '../resampling'
import { FrameFit, moduleSize, pointIn, type Frame } from './frame'

/** Modules from one knot to the next. */
const PITCH = 3
/** Knots from the finder to the far side of the largest QR code. */
const REACH = 59
/** Samples a module, and a side of the window in which a knot looks for edges. */
const FINENESS = 4
const WINDOW = 7 * FINENESS + 1
const CLEAR = 0.2

interface Knot {
  i: number
  j: number
  frame: Frame
  /** From 0 to 1: how well the edges around it keep to a grid. */
  clarity: number
}

const levels = new Float32Array(WINDOW * WINDOW)
const offsets = Float32Array.from({ length: WINDOW }, (_, at) => (at - (WINDOW - 1) / 2) / FINENESS)
const taper = offsets.map(offset => Math.cos((offset * Math.PI) / 8))
// A step between two samples lies halfway between them, and the edges of modules lie at halves.
const phases = offsets.map(offset => 2 * Math.PI * (offset + 0.5 / FINENESS - 0.5))
const cosines = phases.map(Math.cos)
const sines = phases.map(Math.sin)

/**
 * The grid of a symbol's modules, followed outwards from one finder by the edges between them.
 * It assumes no flat sheet, so it bends with a bottle or a crease. Module (0, 0) is the finder's centre.
 */
export class Lattice {
  readonly #picture: Grey
  readonly #finder: Frame
  readonly #knots = new Map<number, Knot>()
  readonly #settled = new Map<number, Frame>()

  constructor(picture: Grey, finder: Frame) {
    this.#picture = picture
    this.#finder = finder
    const first = { i: 0, j: 0, ...aligned(picture, finder) }
    first.clarity = Math.max(first.clarity, CLEAR)
    this.#knots.set(keyOf(0, 0), first)
    // The clearest knot grows first, so that damage is closed in on from its sound sides.
    const growing = [first]
    for (let knot = growing.pop(); knot && this.#knots.size < (REACH + 6) ** 2; knot = growing.pop()) {
      for (const [i, j] of [
        [knot.i + 1, knot.j],
        [knot.i - 1, knot.j],
        [knot.i, knot.j + 1],
        [knot.i, knot.j - 1],
      ] as const) {
        if (Math.max(Math.abs(i), Math.abs(j)) > REACH || this.#knots.has(keyOf(i, j))) continue
        const next = { i, j, ...aligned(picture, this.#expected(i, j, 3, knot.frame) ?? knot.frame) }
        this.#knots.set(keyOf(i, j), next)
        if (next.clarity < CLEAR || !this.#isPlausible(next.frame)) next.clarity = Math.min(next.clarity, CLEAR / 2)
        else growing.splice(growing.findLastIndex(other => other.clarity < next.clarity) + 1, 0, next)
      }
    }
  }

  get knotCount(): number {
    return this.#knots.size
  }

  /** The modules at which a grid was plain to see. */
  clearModules(): Point[] {
    return [...this.#knots.values()].filter(({ clarity }) => clarity >= CLEAR).map(({ i, j }) => ({ x: i * PITCH, y: j * PITCH }))
  }

  pointAt(column: number, row: number): Point {
    const i = Math.round(column / PITCH)
    const j = Math.round(row / PITCH)
    let frame = this.#settled.get(keyOf(i, j))
    if (!frame) this.#settled.set(keyOf(i, j), (frame = this.#settle(i, j)))
    return pointIn(frame, column - i * PITCH, row - j * PITCH)
  }

  #settle(i: number, j: number): Frame {
    const knot = this.#knots.get(keyOf(i, j))
    if (knot && knot.clarity >= CLEAR) return this.#expected(i, j, 1, knot.frame) ?? knot.frame
    const frame = this.#expected(i, j, 5, this.#finder)
    return frame ? aligned(this.#picture, frame).frame : { ...this.#finder, ...pointIn(this.#finder, i * PITCH, j * PITCH) }
  }

  /** Where the knots within `reach` put this one. */
  #expected(i: number, j: number, reach: number, prior: Frame): Frame | undefined {
    let fit: FrameFit | undefined
    for (let dj = -reach; dj <= reach; dj++) {
      for (let di = -reach; di <= reach; di++) {
        const knot = this.#knots.get(keyOf(i + di, j + dj))
        if (!knot || knot.clarity < CLEAR) continue
        fit ??= new FrameFit()
        fit.add(di * PITCH, dj * PITCH, knot.frame, knot.clarity ** 2 * Math.exp((-4 * (di * di + dj * dj)) / (reach + 1) ** 2))
      }
    }
    return fit?.solve(prior, reach > 3 ? 0.001 : 0.5)
  }

  #isPlausible(frame: Frame): boolean {
    const growth = moduleSize(frame) / moduleSize(this.#finder)
    return growth > 0.35 && growth < 2.8
  }
}

function keyOf(i: number, j: number): number {
  return (j + 128) * 256 + i + 128
}

/** Shifts a frame, by less than half a module, so that the edges around it fall between modules. */
function aligned(picture: Grey, frame: Frame): { frame: Frame; clarity: number } {
  const { across, down } = frame
  for (let row = 0, at = 0; row < WINDOW; row++) {
    const { x, y } = pointIn(frame, 0, offsets[row] as number)
    for (let column = 0; column < WINDOW; column++) {
      const offset = offsets[column] as number
      levels[at++] = levelAt(picture, x + offset * across.x, y + offset * across.y)
    }
  }
  const columns = beatOfEdges(1, WINDOW)
  const rows = beatOfEdges(WINDOW, 1)
  return {
    frame: { ...pointIn(frame, columns.shift, rows.shift), across, down },
    clarity: Math.sqrt(columns.clarity * rows.clarity),
  }
}

/** The phase and strength of the once-a-module beat in the window's edges, in one direction. */
function beatOfEdges(step: number, sideways: number): { shift: number; clarity: number } {
  // The head start keeps the faint noise of a blank area from counting as a grid.
  let total = 200
  let cos = 0
  let sin = 0
  for (let along = 0; along < WINDOW - 1; along++) {
    let energy = 0
    for (let side = 0, at = along * step; side < WINDOW; side++, at += sideways) {
      energy += ((levels[at + step] as number) - (levels[at] as number)) ** 2 * (taper[side] as number)
    }
    energy *= taper[along] as number
    total += energy
    cos += energy * (cosines[along] as number)
    sin += energy * (sines[along] as number)
  }
  const clarity = Math.hypot(cos, sin) / total
  return { shift: (Math.atan2(sin, cos) / (2 * Math.PI)) * Math.min(1, clarity / CLEAR), clarity }
}
