import { createCipheriv, createHmac, createSecretKey, randomBytes } from 'node:crypto'
import { foldCode } from '#shared/codes/booking'
import { DERIVED, NONCE_BYTES, packDetails, type Derived } from '#shared/leads/seal-format'
import type { Details } from '#shared/leads/sharing'

/** HKDF, spelt out so that id and key share its first step. One block of output is enough. */
function deriver(salt: string, code: string): (what: Derived) => Buffer {
  // Node takes a key object three times as fast as it takes bytes.
  const secret = createSecretKey(createHmac('sha256', salt).update(code).digest())
  return what => createHmac('sha256', secret).update(`${DERIVED[what].label}\x01`).digest().subarray(0, DERIVED[what].bytes)
}

export function seal(salt: string, code: string, details: Details): [id: string, box: string] {
  const derive = deriver(salt, code)
  // A guest's key stays when their details change, so each seal needs a new nonce.
  const nonce = randomBytes(NONCE_BYTES)
  const cipher = createCipheriv('aes-128-gcm', createSecretKey(derive('key')), nonce)
  const box = Buffer.concat([nonce, cipher.update(packDetails(details), 'utf8'), cipher.final(), cipher.getAuthTag()])
  return [derive('id').toString('base64'), box.toString('base64')]
}

export function markOf(salt: string, code: string): string {
  return deriver(salt, foldCode(code))('mark').toString('base64')
}
