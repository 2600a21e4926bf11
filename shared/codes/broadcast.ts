export interface Broadcast {
  /** Missing when the code carries no readable name. */
  name?: string
  encrypted: boolean
  /** What a listener types to join. Missing when it is binary, or none is needed. */
  code?: string
}

export function isBroadcastCode(text: string): boolean {
  return /^(BLUETOOTH|BT):/i.test(text)
}

/** Reads the name and the code from a Broadcast Audio URI, or from Android 14's `BT:` form. */
export function parseBroadcast(text: string): Broadcast {
  const items = text.slice(text.indexOf(':') + 1).split(';')
  const valueOf = (key: string) => items.find(item => item.toUpperCase().startsWith(`${key}:`))?.slice(key.length + 1)
  const code = valueOf(/^BT:/i.test(text) ? 'C' : 'BC')
  return { name: decodeText(valueOf('BN')), encrypted: Boolean(code), code: decodeText(code) }
}

function decodeText(base64: string | undefined): string | undefined {
  if (!base64) return undefined
  try {
    const bytes = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0))
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes).replace(/\0+$/, '')
    return text === '' || /\p{Cc}/u.test(text) ? undefined : text
  } catch {
    return undefined
  }
}
