import type { Point } from '../../read'

/** A spot on a symbol, with the steps in pixels from there to the next column and to the next row. */
export interface Frame extends Point {
  across: Point
  down: Point
}

export function pointIn({ x, y, across, down }: Frame, columns: number, rows: number): Point {
  return { x: x + columns * across.x + rows * down.x, y: y + columns * across.y + rows * down.y }
}

export function moduleSize({ across, down }: Frame): number {
  return Math.sqrt(Math.abs(across.x * down.y - across.y * down.x))
}

/** Finds the frame that best explains where some places on a symbol were seen, by weighted least squares. */
export class FrameFit {
  #w = 0
  #c = 0
  #r = 0
  #cc = 0
  #cr = 0
  #rr = 0
  #x = 0
  #y = 0
  #cx = 0
  #cy = 0
  #rx = 0
  #ry = 0

  add(column: number, row: number, { x, y }: Point, weight: number): void {
    const c = column * weight
    const r = row * weight
    this.#w += weight
    this.#c += c
    this.#r += r
    this.#cc += c * column
    this.#cr += c * row
    this.#rr += r * row
    this.#x += weight * x
    this.#y += weight * y
    this.#cx += c * x
    this.#cy += c * y
    this.#rx += r * x
    this.#ry += r * y
  }

  /** Where the places say little about the steps, those of `prior` hold, as firmly as `stiffness` says. */
  solve({ across: oldAcross, down: oldDown }: Frame, stiffness: number): Frame {
    const c = this.#c / this.#w
    const r = this.#r / this.#w
    const cc = this.#cc - c * this.#c + stiffness
    const cr = this.#cr - c * this.#r
    const rr = this.#rr - r * this.#r + stiffness
    const cx = this.#cx - c * this.#x + stiffness * oldAcross.x
    const cy = this.#cy - c * this.#y + stiffness * oldAcross.y
    const rx = this.#rx - r * this.#x + stiffness * oldDown.x
    const ry = this.#ry - r * this.#y + stiffness * oldDown.y
    const determinant = cc * rr - cr * cr
    const across = { x: (cx * rr - rx * cr) / determinant, y: (cy * rr - ry * cr) / determinant }
    const down = { x: (rx * cc - cx * cr) / determinant, y: (ry * cc - cy * cr) / determinant }
    return { x: this.#x / this.#w - c * across.x - r * down.x, y: this.#y / this.#w - c * across.y - r * down.y, across, down }
  }
}
