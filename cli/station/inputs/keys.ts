import { t } from '#shared/i18n'
import { usCharacter } from '#shared/reads/us-layout'
import type { Lines } from './lines'

// struct input_event: a time of two longs, then type (16 bits), code (16) and value (32).
const RECORD_BYTES = ['arm', 'ia32'].includes(process.arch) ? 16 : 24
const [EV_SYN, EV_KEY, EV_MAX, SYN_DROPPED] = [0, 1, 0x1f, 3]
const [RELEASED, PRESSED] = [0, 1]

const named = (prefix: string, endings: string) => [...endings].map(ending => prefix + ending)
/** Linux's key codes come in runs: the first code of each, and the names that browsers give those keys. */
const RUNS: [number, string[]][] = [
  [2, [...named('Digit', '1234567890'), 'Minus', 'Equal']],
  [15, ['Tab', ...named('Key', 'QWERTYUIOP'), 'BracketLeft', 'BracketRight', 'Enter', 'ControlLeft']],
  [30, [...named('Key', 'ASDFGHJKL'), 'Semicolon', 'Quote', 'Backquote', 'ShiftLeft', 'Backslash']],
  [44, [...named('Key', 'ZXCVBNM'), 'Comma', 'Period', 'Slash', 'ShiftRight', 'NumpadMultiply', 'AltLeft', 'Space', 'CapsLock']],
  [
    71,
    [
      ...named('Numpad', '789'),
      'NumpadSubtract',
      ...named('Numpad', '456'),
      'NumpadAdd',
      ...named('Numpad', '1230'),
      'NumpadDecimal',
    ],
  ],
  [96, ['Enter', 'ControlRight', 'NumpadDivide']],
]
const KEYS = new Map(RUNS.flatMap(([first, names]) => names.map((name, index) => [first + index, name] as const)))

/** Reads a device's input events as the keys of a US keyboard. */
export function decodeKeys(lines: Lines): (bytes: Buffer) => void {
  const down = new Set<string>()
  const isDown = (modifier: string) => down.has(`${modifier}Left`) || down.has(`${modifier}Right`)
  const type = (text: string) => lines.write(Buffer.from(text))
  let rest = Buffer.alloc(0)
  let capsLock = false
  // In "keypad emulation" a scanner holds Alt and types each character's number.
  let altNumber = ''

  function press(key: string): void {
    down.add(key)
    if (key === 'CapsLock') capsLock = !capsLock
    else if (key === 'Enter' || key === 'Tab') type('\n')
    else if (isDown('Alt')) altNumber = (altNumber + (/^Numpad(\d)$/.exec(key)?.[1] ?? '')).slice(-4)
    else {
      const character = usCharacter(key, isDown('Shift') !== (capsLock && key.startsWith('Key')))
      // Ctrl+] is the separator in GS1 data.
      if (character) type(isDown('Control') ? String.fromCharCode(character.charCodeAt(0) & 0x1f) : character)
    }
  }

  function release(key: string): void {
    down.delete(key)
    if (key !== 'AltLeft') return
    if (altNumber) type(String.fromCharCode(Number(altNumber)))
    altNumber = ''
  }

  function resetAndDiscard(fault: string): void {
    down.clear()
    altNumber = ''
    lines.discard(fault)
  }

  return bytes => {
    for (rest = Buffer.concat([rest, bytes]); rest.length >= RECORD_BYTES; rest = rest.subarray(RECORD_BYTES)) {
      const [kind, code] = [rest.readUInt16LE(RECORD_BYTES - 8), rest.readUInt16LE(RECORD_BYTES - 6)]
      const value = rest.readInt32LE(RECORD_BYTES - 4)
      const key = kind === EV_KEY ? KEYS.get(code) : undefined
      if (kind > EV_MAX) {
        resetAndDiscard(t('command.input.notEvents'))
        // The next read starts with a whole record.
        rest = Buffer.alloc(0)
      } else if (kind === EV_SYN && code === SYN_DROPPED) resetAndDiscard(t('command.input.keysLost'))
      else if (key && value === PRESSED) press(key)
      else if (key && value === RELEASED) release(key)
    }
  }
}
