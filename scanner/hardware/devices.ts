import type { Read } from '../read'

/** A scanner that the browser may open, and why it does not work, if so. */
export interface Link {
  name: string
  fault?: string
  forget: () => Promise<void>
}

export interface Listener {
  onRead: (read: Read) => void
  /** Something arrived that is no code. */
  onFault: (message: string) => void
  onLinks: (links: Link[]) => void
}

export const RETRY_MS = 3000
export const IN_USE = 'It does not open. Close any other tab or program that uses it; on Linux, check your right to the device.'
