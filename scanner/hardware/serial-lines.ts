import { decodeBytes, isMidCard, MAX_BYTES, type Listener } from './devices'

const ENDINGS = [0x0d, 0x0a, 0x03]
/** This much silence ends a code that has no suffix. */
const SILENCE_MS = 150
/** Control characters that no code or framing explains. The separators and EOT are those of GS1 and ISO 15434. */
const NOISE = /(?![\t\n\r])\p{Cc}/u
const SEPARATORS = ['\x02', '\x04', '\x1c', '\x1d', '\x1e']

/** Cuts a serial port's bytes into codes, however they are split. */
export function lineCutter(onCode: (sent: string) => void, onFault: Listener['onFault']): (chunk: Uint8Array) => void {
  let bytes: number[] = []
  let timer: ReturnType<typeof setTimeout> | undefined

  function end(): void {
    const [text, isTooLong] = [decodeBytes(bytes), bytes.length > MAX_BYTES]
    bytes = []
    if (isTooLong || !text.trim()) return
    if ([...text].some(character => NOISE.test(character) && !SEPARATORS.includes(character))) onFault('garbled')
    else onCode(text)
  }

  return chunk => {
    clearTimeout(timer)
    for (const byte of chunk) {
      const isTooLong = bytes.length > MAX_BYTES
      if (ENDINGS.includes(byte) && (isTooLong || !isMidCard(decodeBytes(bytes)))) end()
      else if (!isTooLong && bytes.push(byte) > MAX_BYTES) onFault('too_long')
    }
    timer = setTimeout(end, SILENCE_MS)
  }
}
