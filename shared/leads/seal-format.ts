// A seal holds one guest's details for one stand, and opens only with one of that guest's codes.
// HKDF-SHA-256 over the code, with the stand's salt, gives the seal's id and its AES-GCM key under different labels.
// Phones store seals, so this format never changes.
import type { Details } from './sharing'

export const DERIVED = {
  id: { label: 'foyer seal id', bytes: 12 },
  key: { label: 'foyer seal key', bytes: 16 },
  /** From the code in upper case. It names the lead of a badge that the stand has scanned, and opens nothing. */
  mark: { label: 'foyer lead mark', bytes: 12 },
} as const
export type Derived = keyof typeof DERIVED

/** A box is the nonce, the cipher text and the tag, in base64. */
export const NONCE_BYTES = 12

export function packDetails({ name, email, company, phone, more }: Details): string {
  return JSON.stringify([name, email, company, phone, ...more.map(({ label, value }) => [label, value])])
}

export function unpackDetails(text: string): Details {
  const [name, email, company, phone, ...more] = JSON.parse(text) as [string, string, string, string, ...[string, string][]]
  return { name, email, company, phone, more: more.map(([label, value]) => ({ label, value })) }
}
