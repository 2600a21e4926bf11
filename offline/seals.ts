import { foldCode } from '#shared/codes/booking'
import { personOfGuest, type Person } from '#shared/leads/model'
import { DERIVED, NONCE_BYTES, unpackDetails, type Derived } from '#shared/leads/seal-format'
import { read } from './database'

const encode = (text: string) => new TextEncoder().encode(text)
const toBase64 = (bytes: ArrayBuffer) => btoa(String.fromCharCode(...new Uint8Array(bytes)))

async function derive(salt: string, code: string, what: Derived): Promise<ArrayBuffer> {
  const secret = await crypto.subtle.importKey('raw', encode(code), 'HKDF', false, ['deriveBits'])
  const { label, bytes } = DERIVED[what]
  return crypto.subtle.deriveBits({ name: 'HKDF', hash: 'SHA-256', salt: encode(salt), info: encode(label) }, secret, bytes * 8)
}

/** The guest whose seal this code opens, if the phone holds one. A code may have been typed in the wrong case. */
export async function openSeal(salt: string, scanned: string): Promise<Person | undefined> {
  // Plain HTTP has no Web Crypto.
  if (!crypto.subtle) return undefined
  for (const code of new Set([scanned, scanned.toUpperCase(), scanned.toLowerCase()])) {
    const id = toBase64(await derive(salt, code, 'id'))
    const held = await read(['sealed'], tx => tx.objectStore('sealed').index('ids').get(id))
    const box = held?.boxes[held.ids.indexOf(id)]
    if (held && box) return { outcome: 'lead_captured', person: personOfGuest(held.guest), ...(await openBox(salt, code, box)) }
  }
  return undefined
}

export async function openBox(salt: string, code: string, box: string) {
  const bytes = Uint8Array.from(atob(box), letter => letter.charCodeAt(0))
  const key = await crypto.subtle.importKey('raw', await derive(salt, code, 'key'), 'AES-GCM', false, ['decrypt'])
  const plain = await crypto.subtle.decrypt(
    { name: 'AES-GCM', iv: bytes.subarray(0, NONCE_BYTES) },
    key,
    bytes.subarray(NONCE_BYTES),
  )
  return unpackDetails(new TextDecoder().decode(plain))
}

export async function markOf(salt: string, code: string): Promise<string> {
  return crypto.subtle ? toBase64(await derive(salt, foldCode(code), 'mark')) : foldCode(code)
}
