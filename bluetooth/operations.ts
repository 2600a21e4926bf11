// What is written to the control point of the Broadcast Audio Scan Service.
import { littleEndian } from '#shared/broadcast/bytes'
import { CODE_BYTES, UNKNOWN_INTERVAL } from '#shared/broadcast/model'
import type { Source } from './source'
import type { Reception } from './state'

const STOP_SYNC = 0x00
// The receiver finds the broadcast by itself: a page cannot hand a sync over.
const SYNC_UNAIDED = 0x02

function subgroups(masks: number[]): number[] {
  return [masks.length, ...masks.flatMap(mask => [...littleEndian(mask, 4), 0])]
}

function play({ interval, streams }: Source, subgroup: number): number[] {
  return [SYNC_UNAIDED, ...littleEndian(interval, 2), ...subgroups(streams.map((mask, at) => (at === subgroup ? mask : 0)))]
}

export function addSource(source: Source, subgroup: number) {
  const { addressType, address, setId, broadcastId } = source
  const addressBytes = address.split(':').map(pair => parseInt(pair, 16))
  return Uint8Array.of(
    0x02,
    addressType,
    ...addressBytes.reverse(),
    setId,
    ...littleEndian(broadcastId, 3),
    ...play(source, subgroup),
  )
}

export function changeSubgroup(sourceId: number, source: Source, subgroup: number) {
  return Uint8Array.of(0x03, sourceId, ...play(source, subgroup))
}

export function stopSource({ sourceId, streams }: Pick<Reception, 'sourceId' | 'streams'>) {
  return Uint8Array.of(0x03, sourceId, STOP_SYNC, ...littleEndian(UNKNOWN_INTERVAL, 2), ...subgroups(streams.map(() => 0)))
}

/** Unlike an address, the code is not reversed. */
export function setCode(sourceId: number, code: Uint8Array) {
  return Uint8Array.of(0x04, sourceId, ...code, ...new Uint8Array(CODE_BYTES.max - code.length))
}

export function removeSource(sourceId: number) {
  return Uint8Array.of(0x05, sourceId)
}
