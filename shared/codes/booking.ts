import { LIMITS } from '../limits'

// Without 0, 1, I, L, O and U, which are misread on paper or over the phone.
export const ALPHABET = '23456789ABCDEFGHJKMNPQRSTVWXYZ'

export function randomLetters(length: number): string {
  // Bytes past the last whole multiple are dropped, or the first letters would be likelier.
  const ceiling = 256 - (256 % ALPHABET.length)
  let letters = ''
  while (letters.length < length) {
    for (const byte of crypto.getRandomValues(new Uint8Array(length - letters.length))) {
      if (byte < ceiling) letters += ALPHABET.charAt(byte % ALPHABET.length)
    }
  }
  return letters
}

/** 83 bits, which still fit the smallest QR code. */
export function newBookingCode(): string {
  return randomLetters(17)
}

export interface BookingCodeFault {
  cause: 'empty' | 'too_long' | 'control_characters'
  params?: { length: string; max: string }
}

/** Why this text cannot be a booking code, if it cannot. */
export function bookingCodeFault(code: string): BookingCodeFault | undefined {
  if (code === '') return { cause: 'empty' }
  if (code.length > LIMITS.codeLength)
    return { cause: 'too_long', params: { length: String(code.length), max: String(LIMITS.codeLength) } }
  return /\p{Cc}|\p{Cs}/u.test(code) ? { cause: 'control_characters' } : undefined
}

export function foldCode(code: string): string {
  return code.toUpperCase()
}

/** Exact first; then ignoring case, where that leaves one guest. */
export function matchCode<T extends { code: string; guestId: string; revoked: boolean }>(
  scanned: string,
  candidates: readonly T[],
): T | undefined {
  const exact = candidates.find(({ code }) => code === scanned)
  if (exact) return exact
  const alike = candidates.filter(({ code }) => foldCode(code) === foldCode(scanned))
  if (new Set(alike.map(({ guestId }) => guestId)).size !== 1) return undefined
  return alike.find(({ revoked }) => !revoked) ?? alike[0]
}
