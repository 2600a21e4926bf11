import { decodeBytes, ENDLESS, isMidCard, MOST_BYTES } from './lines'

const ENDINGS = [0x0d, 0x0a, 0x03]
/** This much silence ends a code that has no suffix. */
const SILENCE_MS = 150
/** Control characters that no code or framing explains. The separators and EOT are those of GS1 and ISO 15434. */
const NOISE = /(?![\t\n\r])\p{Cc}/u
const SEPARATORS = ['\x02', '\x04', '\x1c', '\x1d', '\x1e']

export const GARBLED =
  'The serial scanner sends noise. Check that its speed is the one under “Hand scanner”, and its mode plain serial.'

/** Cuts a serial port's bytes into codes, however they are split. */
export function lineCutter(onCode: (sent: string) => void, onFault: (message: string) => void): (chunk: Uint8Array) => void {
  let bytes: number[] = []
  let timer: ReturnType<typeof setTimeout> | undefined

  function end(): void {
    const [text, isEndless] = [decodeBytes(bytes), bytes.length > MOST_BYTES]
    bytes = []
    if (isEndless || !text.trim()) return
    if ([...text].some(character => NOISE.test(character) && !SEPARATORS.includes(character))) onFault(GARBLED)
    else onCode(text)
  }

  return chunk => {
    clearTimeout(timer)
    for (const byte of chunk) {
      const isEndless = bytes.length > MOST_BYTES
      if (ENDINGS.includes(byte) && (isEndless || !isMidCard(decodeBytes(bytes)))) end()
      else if (!isEndless && bytes.push(byte) > MOST_BYTES) onFault(ENDLESS)
    }
    timer = setTimeout(end, SILENCE_MS)
  }
}
