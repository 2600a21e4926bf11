import { readableText } from './bytes'
import type { Metadata } from './metadata'
import type { Broadcast } from './model'

/** What a listener types to join. Undefined where the code is binary, or there is none. */
export const typedCode = ({ code }: Broadcast) => code && readableText(code)

/** The distinct values of one kind of metadata, public or in a subgroup. */
export function stated<Field extends keyof Metadata>(broadcast: Broadcast, field: Field) {
  const all = [broadcast.publicMetadata, ...broadcast.subgroups.map(({ metadata }) => metadata)]
  return [...new Set(all.map(metadata => metadata?.[field]))].filter(value => value !== undefined)
}

export function qualityInWords({ standardQuality, highQuality }: Broadcast): string | undefined {
  if (!highQuality) return standardQuality ? 'Standard' : undefined
  return standardQuality ? 'Standard and high' : 'High only, which some hearing aids cannot play'
}

export function ratingInWords(rating: number): string | undefined {
  const level = rating & 0xf
  if (level === 0) return undefined
  return level === 1 ? 'All ages' : `From age ${level + 3}`
}
