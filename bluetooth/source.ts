import { ANY_STREAM, UNKNOWN_INTERVAL, type ParsedBroadcast } from '#shared/broadcast/model'

/** What a receiver must be told to find a broadcast. */
export interface Source {
  addressType: number
  address: string
  setId: number
  broadcastId: number
  interval: number
  /** For each subgroup, the streams to play when that one is chosen. */
  streams: number[]
}

/** Undefined where the code does not say enough. Such a broadcast is joined by its name, from a system's or an app's list. */
export function sourceOf(broadcast: ParsedBroadcast): Source | undefined {
  const { addressType, address, setId, broadcastId, interval = UNKNOWN_INTERVAL, subgroups, subgroupCount, faults } = broadcast
  if (addressType === undefined || !address || setId === undefined || broadcastId === undefined) return undefined
  if (faults.some(({ key }) => key === 'UUID')) return undefined
  const streams = Array.from(
    { length: subgroupCount ?? Math.max(1, subgroups.length) },
    (_, at) => subgroups[at]?.streams || subgroups[at]?.offeredStreams || ANY_STREAM,
  )
  return { addressType, address, setId, broadcastId, interval, streams }
}

export type SourceKey = Pick<Source, 'setId' | 'broadcastId'>

/** The address is left out: a transmitter may change a random one, and the receiver then reports the new one. */
export function isSameSource(one: SourceKey, other: SourceKey): boolean {
  return one.broadcastId === other.broadcastId && one.setId === other.setId
}
