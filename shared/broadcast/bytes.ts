export const utf8 = (text: string) => new TextEncoder().encode(text)

/** Undefined where the bytes are nothing that a person could read or type. Zeros at the end are padding. */
export function readableText(bytes: Uint8Array): string | undefined {
  try {
    const unpadded = bytes.subarray(0, bytes.findLastIndex(Boolean) + 1)
    const text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(unpadded)
    return text.trim() === '' || /\p{Cc}/u.test(text) ? undefined : text
  } catch {
    return undefined
  }
}

export function fromBase64(text: string): Uint8Array | undefined {
  try {
    return Uint8Array.from(atob(text), letter => letter.charCodeAt(0))
  } catch {
    return undefined
  }
}

export const toBase64 = (bytes: Uint8Array) => btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(''))

export const toHex = (value: number, digits = 1) => value.toString(16).toUpperCase().padStart(digits, '0')

export const bytesToHex = (bytes: Uint8Array) => Array.from(bytes, byte => toHex(byte, 2)).join('')

export const littleEndian = (value: number, size: number) => Array.from({ length: size }, (_, at) => (value >>> (8 * at)) & 0xff)

export const fromLittleEndian = (bytes: Uint8Array) => bytes.reduceRight((value, byte) => value * 256 + byte, 0)
