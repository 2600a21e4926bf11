import type { Format } from '#shared/codes/formats'
import type { Sighting } from '../read'
import type { Grey } from '../reading/grey'
import type { Frame } from './frames'

export interface Found {
  sightings: Sighting[]
  pass: string
  ms: number
}

export interface FrameOrder {
  formats: Format[]
  /** A frame that shows nothing new needs no decoding. */
  maySkip: boolean
  /** Send the frame's picture back, for the harder passes. */
  wantsPicture: boolean
}

/** What a worker can be asked, and what it answers. */
export interface Jobs {
  start: (order: { wasm: WebAssembly.Module }) => void
  cheap: (order: FrameOrder & { frame: Frame }) => Found & { hasChanged: boolean; wasSkipped: boolean; picture?: Grey }
  /** `round` is the number of passes that take turns. None is run on a blank picture. */
  hard: (order: { picture: Grey; formats: Format[]; turn: number }) => Found & { round: number; wasBlank?: boolean }
  photo: (order: { file: Blob; formats: readonly Format[] }) => Found | { refusal: string }
  loadSecond: (order: object) => void
}

export type Order<Job extends keyof Jobs> = Parameters<Jobs[Job]>[0]
export type Answer<Job extends keyof Jobs> = ReturnType<Jobs[Job]>
export type Report<Job extends keyof Jobs> = { answer: Answer<Job> } | { fault: string }
