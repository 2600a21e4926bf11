import type { Symbology } from '#shared/codes/formats'

/** Which keyboard a scanner takes itself for: a US one, or the one that this device is set to. */
export type Layout = 'us' | 'device'

export interface Settings {
  prefix: string
  suffix: string
  /** The longest usual time between two of a scanner's keys. */
  gapMs: number
  minLength: number
  /** With none of these and no pattern, every code is allowed. */
  symbologies: Symbology[]
  pattern: string
  baudRate: number
  /** Learnt from the last badge that only one layout could explain. */
  layout: Layout | ''
}

export const GAP_MS = { min: 10, max: 200 }

export const defaultSettings = (): Settings => ({
  prefix: '',
  suffix: '',
  gapMs: 50,
  minLength: 4,
  symbologies: [],
  pattern: '',
  baudRate: 9600,
  layout: '',
})
