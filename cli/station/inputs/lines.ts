import { isUtf8 } from 'node:buffer'
import { t } from '#shared/i18n'

// More than a QR code holds as bytes, and less than a terminal cuts a line to.
const MAX_BYTES = 4000
// Codes hold tab, EOT, FS, GS, RS and US, scanners frame them with STX and ETX, and terminals add ESC.
const HARMLESS_CONTROLS = [0x02, 0x03, 0x04, 0x09, 0x1b, 0x1c, 0x1d, 0x1e, 0x1f]
const [LF, CR] = [0x0a, 0x0d]

export type Line = { text: string } | { fault: string }
export type Lines = ReturnType<typeof splitLines>

/** Cuts bytes into lines at CR, LF or both, in bounded memory. A corrupt line is reported straight away, and only once. */
export function splitLines(emit: (line: Line) => void) {
  const buffer = Buffer.alloc(MAX_BYTES)
  let length = 0
  let isDiscarded = false
  let previous = 0

  function discard(fault: string): void {
    if (!isDiscarded) emit({ fault })
    isDiscarded = true
  }

  function endLine(): void {
    const bytes = buffer.subarray(0, length)
    if (!isUtf8(bytes)) discard(t('command.input.binary'))
    if (!isDiscarded) emit({ text: bytes.toString() })
    length = 0
    isDiscarded = false
  }

  return {
    discard,
    write(bytes: Uint8Array): void {
      for (const byte of bytes) {
        if (byte === CR || (byte === LF && previous !== CR)) endLine()
        previous = byte
        if (byte === CR || byte === LF || isDiscarded) continue
        if (byte < 0x20 && !HARMLESS_CONTROLS.includes(byte)) discard(t('command.input.binary'))
        else if (length === MAX_BYTES) discard(t('command.input.tooLong', { max: String(MAX_BYTES) }))
        else buffer[length++] = byte
      }
    },
    /** Ends the buffered line. */
    flush(): void {
      if (length > 0 || isDiscarded) endLine()
    },
    /** Noise has no line end, and must not corrupt the code that comes after a silence. */
    dropNoise(): void {
      if (isDiscarded || !isUtf8(buffer.subarray(0, length))) endLine()
    },
  }
}
