import { createHmac, hash, timingSafeEqual } from 'node:crypto'

// These secrets are random, not chosen by people, so a fast hash is enough.
export function hashSecret(secret: string): string {
  return hash('sha256', secret, 'base64url')
}

export function sameSecret(a: string, b: string): boolean {
  return timingSafeEqual(hash('sha256', a, 'buffer'), hash('sha256', b, 'buffer'))
}

/** Derived, so that a retry after a lost reply gets the same token although only its hash is stored. */
export function deriveToken(salt: string, inviteCode: string, nonce: string): string {
  return `foyer_${createHmac('sha256', salt).update(`${inviteCode}:${nonce}`).digest('base64url')}`
}
