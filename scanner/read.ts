import type { Format } from '#shared/codes/formats'

/** One code, whatever read it. */
export interface Read {
  text: string
  source: 'camera' | 'photo' | 'typed' | 'search' | 'keyboard' | 'hid' | 'serial'
  /** What a keyboard scanner's keys spell on a US layout. */
  usText?: string
  /** What they spell together with the slow keys before them. */
  longerTexts?: string[]
  /** The symbol was marked as GS1 data. */
  gs1?: boolean
}

export interface Point {
  x: number
  y: number
}

/** A code found in a picture. Its corners are fractions of the picture's width and height. */
export interface Sighting {
  text: string
  format: Format
  gs1: boolean
  corners: Point[]
}
