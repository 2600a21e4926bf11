import { dropControls } from '../text'

export interface Contact {
  name: string
  email: string
  company: string
  phone: string
}

export function isContactCode(text: string): boolean {
  return /^(BEGIN:VCARD|MECARD:)/i.test(text)
}

export function parseContact(text: string): Contact {
  const isMeCard = /^MECARD:/i.test(text)
  const fields = isMeCard ? meCardFields(text) : vCardFields(text)
  const parts = (key: string, separator: string) => splitUnescaped(fields.get(key) ?? '', separator).map(unescape)
  const whole = (key: string) => unescape(fields.get(key) ?? '')
  const [family, given] = parts('N', isMeCard ? ',' : ';')
  return {
    name: whole('FN') || [given, family].filter(Boolean).join(' '),
    email: whole('EMAIL'),
    company: parts('ORG', ';').filter(Boolean).join(', '),
    phone: whole('TEL').replace(/^tel:/i, ''),
  }
}

/** A file for the phone's address book. A scanned vCard is kept whole, with the fields that we do not read. */
export function toVCard(text: string): string {
  if (!/^MECARD:/i.test(text))
    return `${text
      .split(/\r\n|\r|\n/)
      .map(line => dropControls(line).replaceAll('\n', '\\n'))
      .join('\r\n')}\r\n`
  return writeVCard(parseContact(text))
}

export function writeVCard({ name, email, company, phone }: Contact, note = ''): string {
  // A vCard must have a name.
  const title = [name, company, email].find(dropControls) ?? 'No name'
  const lines = Object.entries({ N: title, FN: title, ORG: company, EMAIL: email, TEL: phone, NOTE: note })
    .map(([key, value]) => [key, dropControls(value)] as const)
    .filter(([, value]) => value)
    .map(([key, value]) => folded(`${key}:${value.replace(/[\\;,]/g, '\\$&').replace(/\r\n|[\r\n\u2028\u2029]/g, '\\n')}`))
  return ['BEGIN:VCARD', 'VERSION:3.0', ...lines, 'END:VCARD', ''].join('\r\n')
}

/** Lines have at most 75 bytes, and go on after a space. */
function folded(line: string): string {
  const encoder = new TextEncoder()
  const parts = ['']
  let bytes = 0
  for (const letter of line) {
    const size = encoder.encode(letter).length
    if (bytes + size > 74) {
      parts.push('')
      bytes = 0
    }
    parts[parts.length - 1] += letter
    bytes += size
  }
  return parts.join('\r\n ')
}

function meCardFields(text: string): Map<string, string> {
  return firstOfEach(splitUnescaped(text.slice('MECARD:'.length), ';'))
}

function vCardFields(text: string): Map<string, string> {
  const lines = text
    .replace(/\r\n?/g, '\n')
    // A soft break comes off before a fold, since the text may go on with a space.
    .replace(/^(?=[^:\n]*QUOTED-PRINTABLE)(?:.*=\n)+/gim, broken => broken.replaceAll('=\n', ''))
    .replace(/\n[ \t]/g, '')
    .split('\n')
  return firstOfEach(lines.map(line => (/^[^:]*QUOTED-PRINTABLE/i.test(line) ? decodeQuotedPrintable(line) : line)))
}

// vCard 2.1, which Android's contacts app still writes for any name outside ASCII.
function decodeQuotedPrintable(line: string): string {
  const decoder = new TextDecoder(/CHARSET=(ISO-8859-1|WINDOWS-1252)/i.test(line) ? 'latin1' : 'utf-8')
  return line.replace(/(=[0-9A-F]{2})+/g, run =>
    decoder.decode(Uint8Array.from(run.slice(1).split('='), hex => Number.parseInt(hex, 16))),
  )
}

function firstOfEach(items: string[]): Map<string, string> {
  const fields = new Map<string, string>()
  for (const item of items) {
    // A group, the name, and parameters, which may hold a colon in quotation marks.
    const [, key, value] = /^(?:[\w-]+\.)?(\w+)\b(?:"[^"]*"|[^:"])*:(.*)$/s.exec(item) ?? []
    if (key && value && !fields.has(key.toUpperCase())) fields.set(key.toUpperCase(), value)
  }
  return fields
}

function splitUnescaped(text: string, separator: string): string[] {
  const parts = ['']
  for (const [token] of text.matchAll(/\\.|./gs)) {
    if (token === separator) parts.push('')
    else parts[parts.length - 1] += token
  }
  return parts
}

function unescape(value: string): string {
  return value
    .replace(/\\(.)/gs, (_, letter: string) => (/n/i.test(letter) ? ' ' : letter))
    .replace(/\p{Cc}/gu, ' ')
    .trim()
}
