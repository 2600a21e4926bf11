import { readableText } from './bytes'
import type { Fault } from './faults'
import type { Metadata } from './metadata'

export const ANY_STREAM = 0xffff_ffff
export const UNKNOWN_INTERVAL = 0xffff
export const MAX_SUBGROUPS = 31
export const CODE_BYTES = { min: 4, max: 16 }

/** Streams that belong together, such as left and right of one language. */
export interface Subgroup {
  /** A bit for each stream to play. */
  streams?: number
  streamCount?: number
  /** A bit for each stream that exists. Only Android 14's form has it. */
  offeredStreams?: number
  metadata?: Metadata
}

export interface Broadcast {
  name?: string
  /** 0 is public, 1 is random. */
  addressType?: number
  /** As in `AA:BB:CC:00:11:22`. */
  address?: string
  broadcastId?: number
  setId?: number
  interval?: number
  /** The key of an encrypted broadcast. It may be binary. */
  code?: Uint8Array
  standardQuality?: boolean
  highQuality?: boolean
  publicMetadata?: Metadata
  subgroupCount?: number
  subgroups: Subgroup[]
  vendorData: Uint8Array[]
}

/** All that could be read. A field that is wrong is left out, and has a fault. */
export interface ParsedBroadcast extends Broadcast {
  form: 'standard' | 'android-14'
  /** True even if `code` is faulty and so left out. */
  encrypted: boolean
  faults: Fault[]
}

/** What a listener types to join. Undefined where the code is binary, or there is none. */
export const typedCode = ({ code }: Broadcast) => code && readableText(code)

/** The distinct values of one kind of metadata, public or in a subgroup. */
export function stated<Field extends keyof Metadata>(broadcast: Broadcast, field: Field) {
  const all = [broadcast.publicMetadata, ...broadcast.subgroups.map(({ metadata }) => metadata)]
  return [...new Set(all.map(metadata => metadata?.[field]))].filter(value => value !== undefined)
}
