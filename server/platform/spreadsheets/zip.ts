import { promisify } from 'node:util'
import { constants, crc32, deflateRaw } from 'node:zlib'
import { Zip, type ZipInputFile } from 'fflate'

const DEFLATED = 8
const deflate = promisify(deflateRaw)

/** A ZIP file written piece by piece. Each call gives the bytes to send next. */
export function openZip() {
  const ready: Uint8Array[] = []
  const take = () => Buffer.concat(ready.splice(0))
  const zip = new Zip((error, bytes) => {
    if (error) throw error
    ready.push(bytes)
  })

  return {
    add(filename: string) {
      const file: ZipInputFile = { filename, size: 0, crc: 0, compression: DEFLATED }
      zip.add(file)
      // Node's zlib works off the main thread, where fflate's would hold the doors up. Flushed pieces join into one stream.
      const push = async (content: string | Uint8Array, isLast: boolean) => {
        const bytes = typeof content === 'string' ? Buffer.from(content) : content
        file.size += bytes.length
        file.crc = crc32(bytes, file.crc)
        const packed = await deflate(bytes, { level: 4, finishFlush: isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH })
        file.ondata?.(null, packed, isLast)
        return take()
      }
      return { write: (text: string) => push(text, false), end: (content: string | Uint8Array) => push(content, true) }
    },
    end() {
      zip.end()
      return take()
    },
  }
}
