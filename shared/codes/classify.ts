import { isBroadcastCode } from '../broadcast/parse'
import { bookingCodeFault, foldCode, type BookingCodeFault } from './booking'
import { isContactCode, parseContact, type Contact } from './contact'
import { parseInviteSecret } from './invite'

export type Code = { text: string } & (
  | { kind: 'booking' }
  | { kind: 'invite'; secret: string }
  | { kind: 'link'; path: string }
  | { kind: 'external'; url: string; host: string }
  | { kind: 'broadcast' }
  | { kind: 'contact'; contact: Contact }
  /** `fault` says why a text with no scheme is still no badge. */
  | { kind: 'text'; fault?: BookingCodeFault; gs1?: true }
)

export interface Surroundings {
  /** The page's origin and the installation's public one. */
  origins: readonly string[]
  ticketPrefixes: readonly string[]
  /** The phone's roster holds this text. */
  known?: boolean
  /** The symbol was marked as GS1 data. */
  gs1?: boolean
  /** The phone cannot tell every code on the list, as a stand's cannot. So `FAIR27:1001` is a badge, as `1001` is. */
  lacksList?: boolean
}

// What else people put into codes. With a stand's phone, these are badges only where a seal or the server says so.
const COMMON_SCHEMES =
  /^(https?|ftp|file|data|javascript|mailto|matmsg|tel|sms|smsto|mms|mmsto|geo|wifi|begin|otpauth|market|intent|bitcoin|whatsapp|skype|facetime):/i

export function classify(scanned: string, { origins, ticketPrefixes, known, gs1, lacksList }: Surroundings): Code {
  const text = scanned.trim()
  const fault = bookingCodeFault(text)
  const isTicketUrl = ticketPrefixes.some(prefix => foldCode(text).startsWith(foldCode(prefix)))
  if (known || (isTicketUrl && !fault)) return { kind: 'booking', text }

  const url = parseWebUrl(text)
  if (url && origins.some(origin => parseWebUrl(origin)?.origin === url.origin)) return classifyOwn(text, url)
  if (isBroadcastCode(text)) return { kind: 'broadcast', text }
  if (isContactCode(text)) return { kind: 'contact', text, contact: parseContact(text) }
  if (url) return { kind: 'external', text, url: url.href, host: url.host }
  if (gs1 || isGs1Data(text)) return { kind: 'text', text, gs1: true }
  const hasScheme = /^[a-z][a-z0-9+.-]*:/i.test(text)
  if (hasScheme && (!lacksList || COMMON_SCHEMES.test(text))) return { kind: 'text', text }
  return fault ? { kind: 'text', text, fault } : { kind: 'booking', text }
}

/** As it is printed, or with the separators that a scanner sends even when it does not name the symbology. */
function isGs1Data(text: string): boolean {
  return /^\((00|01|02)\)\d{14}/.test(text) || (/^\d\d/.test(text) && text.includes('\x1d'))
}

export function parseWebUrl(text: string): URL | undefined {
  if (!/^https?:\/\//i.test(text)) return undefined
  try {
    return new URL(text)
  } catch {
    return undefined
  }
}

function classifyOwn(text: string, url: URL): Code {
  const secret = url.hash.slice(1)
  if (/^\/pair\/?$/i.test(url.pathname) && parseInviteSecret(secret)) return { kind: 'invite', text, secret }
  // A path that starts with two slashes would name another host.
  return { kind: 'link', text, path: url.pathname.replace(/^\/+/, '/') + url.search + url.hash }
}
