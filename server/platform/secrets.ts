import { createHmac, hash } from 'node:crypto'

// These secrets are random, not chosen by people, so a fast hash is enough.
export function hashSecret(secret: string): string {
  return hash('sha256', secret, 'base64url')
}

/** Tells `secret` from all other text, and where it is unset, takes none for it. Timing betrays only a hash, which is no help. */
export function recogniserOf(secret: string | undefined): (text: string) => boolean {
  const hashed = secret && hashSecret(secret)
  return text => Boolean(hashed) && hashSecret(text) === hashed
}

/** Derived, so that a retry after a lost reply gets the same token although only its hash is stored. */
export function deriveToken(salt: string, inviteCode: string, nonce: string): string {
  return `foyer_${createHmac('sha256', salt).update(`${inviteCode}:${nonce}`).digest('base64url')}`
}
