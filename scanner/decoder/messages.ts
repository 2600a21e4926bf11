import type { Sighting } from '../read'
import type { Frame } from './frames'

export type Job = { type: 'prove' } | { type: 'frame'; frame: Frame }

export type Report = { sightings: Sighting[] } | { fault: string }
