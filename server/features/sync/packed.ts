import { constants, crc32, deflateRawSync } from 'node:zlib'

const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff])
const LAST_BLOCK = Buffer.from([3, 0])

/** A piece of a reply, compressed once however many replies hold it. */
export interface Packed {
  plain: Uint8Array
  deflated: Uint8Array
}

/** Flushed and not finished, so that it ends on a byte and another piece can follow it. */
export function pack(text: string): Packed {
  // No Buffers: each is a slice of a larger one, which would stay in memory for as long as the piece.
  const plain = new TextEncoder().encode(text)
  return { plain, deflated: new Uint8Array(deflateRawSync(plain, { finishFlush: constants.Z_SYNC_FLUSH })) }
}

export function joinPlain(pieces: Packed[]): Buffer {
  return Buffer.concat(pieces.map(({ plain }) => plain))
}

/** One gzip member (RFC 1952), since browsers read no second one. */
export function joinGzip(pieces: Packed[]): Buffer {
  const trailer = Buffer.alloc(8)
  trailer.writeUInt32LE(pieces.reduce((sum, { plain }) => crc32(plain, sum), 0))
  trailer.writeUInt32LE(
    pieces.reduce((length, { plain }) => length + plain.length, 0),
    4,
  )
  return Buffer.concat([GZIP_HEADER, ...pieces.map(({ deflated }) => deflated), LAST_BLOCK, trailer])
}
