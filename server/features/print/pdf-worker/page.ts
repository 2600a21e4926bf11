import type { Run } from './fonts'

// A page is laid out once, in millimetres from its top left corner, and then written as PDF or as SVG.

export interface Size {
  width: number
  height: number
}

export interface Box extends Size {
  x: number
  y: number
}

type Drawn = { colour: string } & (
  | ({ kind: 'box'; radius?: number } & Box)
  /** `bars` are a QR code's dark stretches as column, row and length, in modules of `step`. */
  | { kind: 'code'; x: number; y: number; step: number; bars: [number, number, number][] }
  /** `y` is the baseline. */
  | { kind: 'text'; x: number; y: number; size: number; run: Run }
)

/** An image keeps its proportions, and stands in the top right corner of its box. */
export type Shape = Drawn | ({ kind: 'image'; png: Uint8Array } & Box)

export interface Page extends Size {
  shapes: Shape[]
}

export interface PrintedEvent {
  id: string
  name: string
  timezone: string
}

export const COLOURS = { black: '#000000', white: '#ffffff', grey: '#3f3f46', accent: '#4338ca' }
