// What HID and serial scanners have in common.
import type { Read } from '../read'

/** A scanner that the browser may open. */
export interface Device {
  kind: 'hid' | 'serial'
  /** A HID device's product name, or a serial port's USB ids. It may be empty. */
  name: string
  fault?: 'in_use' | 'wrong_mode'
  forget: () => Promise<void>
}

/** Why the bytes that arrived are not a code. */
export type ReadFault = 'too_long' | 'garbled'

export interface Listener {
  onRead: (read: Read) => void
  onFault: (fault: ReadFault) => void
  onDevices: (devices: Device[]) => void
}

export const RETRY_MS = 3000

/** A vCard or the like has begun and not ended, so a line break is a part of it and no suffix. */
export function isMidCard(text: string): boolean {
  const kind = /^.{0,12}?BEGIN:(V[A-Z]+)/is.exec(text)?.[1]
  return kind !== undefined && !text.toUpperCase().includes(`END:${kind.toUpperCase()}`)
}

/** More than any symbol holds. */
export const MAX_BYTES = 8192

/** A scanner passes a symbol's bytes on as they are: UTF-8 as a rule, and else Latin-1. */
export function decodeBytes(bytes: readonly number[]): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Uint8Array.from(bytes))
  } catch {
    return String.fromCharCode(...bytes)
  }
}
