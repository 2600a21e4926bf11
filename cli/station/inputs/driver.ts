import type { Lines } from './lines'

/** One kind of hardware. To add a kind, write one of these and name it in `read.ts`. */
export interface Driver {
  /** What it looks for, in words. */
  wanted: string
  /** What is plugged in now. It is asked twice a second. */
  find(): { path: string; name: string }[]
  /** Sets up a device that has just been opened, and says how that went. */
  prepare(path: string, fd: number): Promise<string>
  /** Gives the function that turns one device's bytes into text. */
  decoder(lines: Lines): (bytes: Buffer) => void
}
