import { usCharacter } from '#shared/reads/us-layout'

/** One key, or one piece of text that arrived without keys. */
export interface Stroke {
  /** What it spells on this device's layout. */
  text: string
  /** What it spells on a US keyboard. */
  usText: string
  /** The event's own time, which a busy page does not distort. With `earliest`, it is only the time of arrival. */
  at: number
  /** Set where the event has no usable time: the key was pressed between this and `at`. */
  earliest?: number
}

type Key = Pick<KeyboardEvent, 'key' | 'code' | 'shiftKey' | 'ctrlKey' | 'altKey' | 'metaKey' | 'timeStamp'>

export const strokeOfText = (text: string, at: number): Stroke => ({ text, usText: text, at })

/** Nothing for a key that spells nothing: Shift, an arrow, or Android's key code 229. */
export function strokeOfKey({ key, code, shiftKey, ctrlKey, altKey, metaKey, timeStamp: at }: Key): Stroke | undefined {
  if (metaKey || (altKey && code.startsWith('Numpad'))) return undefined
  if (key === 'Enter' || code.endsWith('Enter')) return strokeOfText('\n', at)
  if (key === 'Tab') return strokeOfText('\t', at)
  const us = usCharacter(code, shiftKey)
  // A dead key, or one that an input method took, has a name in place of a character.
  const text = [...key].length === 1 ? key : ''
  // Scanners send control characters as a terminal would: Ctrl+] is GS. Ctrl with Alt is AltGr.
  if (ctrlKey && !altKey) {
    const usText = controlCharacter(us) ?? controlCharacter(text)
    return usText === undefined ? undefined : { text: controlCharacter(text) ?? usText, usText, at }
  }
  return us || text ? { text, usText: us ?? text, at } : undefined
}

/** Only those that frame or separate data, so that a person's Ctrl+A and Ctrl+V are left alone. */
function controlCharacter(character = ''): string | undefined {
  return /^[b-dijm\\\]^]$/i.test(character) ? String.fromCharCode(character.charCodeAt(0) & 0x1f) : undefined
}
