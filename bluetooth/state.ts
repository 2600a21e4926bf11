import { fromLittleEndian } from '#shared/broadcast/bytes'
import { CODE_BYTES } from '#shared/broadcast/model'
import { ReceiverFailure } from './failure'

const SYNC = ['none', 'wants_transfer', 'synced', 'failed', 'no_transfer'] as const
const ENCRYPTION = ['none', 'code_needed', 'decrypting', 'wrong_code'] as const
// In a request these bits mean "any stream".
const STREAMS_FAILED = 0xffff_ffff

/** What a receiver reports of one source that it holds. */
export interface Reception {
  sourceId: number
  setId: number
  broadcastId: number
  sync: (typeof SYNC)[number]
  encryption: (typeof ENCRYPTION)[number]
  /** For each subgroup, the streams that are received. */
  streams: number[]
}

/** Reads a Broadcast Receive State. An empty one is a free slot. */
export function readReception(bytes: Uint8Array): Reception | undefined {
  if (bytes.length === 0) return undefined
  let at = 0
  function take(size: number): Uint8Array {
    if (at + size > bytes.length) throw new ReceiverFailure('unreadable')
    return bytes.subarray(at, (at += size))
  }
  const number = (size: number) => fromLittleEndian(take(size))

  const sourceId = number(1)
  const address = take(7)
  const [setId, broadcastId, sync, encryption] = [number(1), number(3), SYNC[number(1)], ENCRYPTION[number(1)]]
  if (!sync || !encryption) throw new ReceiverFailure('unreadable')
  if (encryption === 'wrong_code') take(CODE_BYTES.max)
  const streams = Array.from({ length: number(1) }, () => {
    const mask = number(4)
    take(number(1))
    return mask
  })
  // A receiver may clear a slot by filling it with zeros.
  const isCleared = broadcastId === 0 && address.every(byte => byte === 0)
  return isCleared ? undefined : { sourceId, setId, broadcastId, sync, encryption, streams }
}

/** In that subgroup, or in any. */
export function isPlaying({ encryption, streams }: Reception, subgroup?: number): boolean {
  if (encryption === 'code_needed' || encryption === 'wrong_code') return false
  return streams.some((mask, at) => (subgroup ?? at) === at && mask !== 0 && mask !== STREAMS_FAILED)
}

export function hasFailed({ sync, streams }: Reception): boolean {
  return sync === 'failed' || streams.includes(STREAMS_FAILED)
}

/** Only then may it be removed. */
export function isAtRest({ sync, streams }: Reception): boolean {
  return sync !== 'synced' && sync !== 'wants_transfer' && streams.every(mask => mask === 0 || mask === STREAMS_FAILED)
}
