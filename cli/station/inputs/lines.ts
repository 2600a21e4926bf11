import { isUtf8 } from 'node:buffer'

// More than a QR code holds as bytes, and less than a terminal cuts a line to.
const MAX_BYTES = 4000
// Codes hold tab, EOT, FS, GS, RS and US, scanners frame them with STX and ETX, and terminals add ESC.
const HARMLESS_CONTROLS = [0x02, 0x03, 0x04, 0x09, 0x1b, 0x1c, 0x1d, 0x1e, 0x1f]
const NOISE = "This is binary data and no code, so it was dropped. Check the scanner's mode and the port's speed."
const [LF, CR] = [0x0a, 0x0d]

export type Line = { text: string } | { fault: string }
export type Lines = ReturnType<typeof splitLines>

/** Cuts bytes into lines at CR, LF or both, in bounded memory. A spoilt line is reported at once, and once. */
export function splitLines(emit: (line: Line) => void) {
  const held = Buffer.alloc(MAX_BYTES)
  let length = 0
  let isSpoilt = false
  let previous = 0

  function spoil(fault: string): void {
    if (!isSpoilt) emit({ fault })
    isSpoilt = true
  }

  function endLine(): void {
    const bytes = held.subarray(0, length)
    if (!isUtf8(bytes)) spoil(NOISE)
    if (!isSpoilt) emit({ text: bytes.toString() })
    length = 0
    isSpoilt = false
  }

  return {
    spoil,
    write(bytes: Uint8Array): void {
      for (const byte of bytes) {
        if (byte === CR || (byte === LF && previous !== CR)) endLine()
        previous = byte
        if (byte === CR || byte === LF || isSpoilt) continue
        if (byte < 0x20 && !HARMLESS_CONTROLS.includes(byte)) spoil(NOISE)
        else if (length === MAX_BYTES) spoil(`A line of more than ${MAX_BYTES} bytes is too long for a code, so it was dropped.`)
        else held[length++] = byte
      }
    },
    /** Takes what is held as a line. */
    flush(): void {
      if (length > 0 || isSpoilt) endLine()
    },
    /** Noise has no line end, and must not spoil the code that comes after a silence. */
    dropNoise(): void {
      if (isSpoilt || !isUtf8(held.subarray(0, length))) endLine()
    },
  }
}
