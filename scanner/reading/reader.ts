import type { Format } from '#shared/codes/formats'
import type { Sighting } from '../read'
import type { Grey } from './grey'

/** Finds all the codes it can, leaves the picture as it is, and returns only texts that it has checked. */
export type Reader = (picture: Grey, formats: readonly Format[]) => Promise<Sighting[]>

/** The first sighting of each text. */
export function distinct(sightings: Sighting[]): Sighting[] {
  return sightings.filter(({ text }, index) => sightings.findIndex(other => other.text === text) === index)
}
