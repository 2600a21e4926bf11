import { LIMITS } from '../limits'
import { addDays, wallClock } from '../time'
import { ALPHABET, randomLetters } from './booking'

const CODE_LENGTH = 12
const SECRET = new RegExp(`^([${ALPHABET}]{${CODE_LENGTH}})(?:\\.([${ALPHABET}]+))?$`)

/**
 * An invite's `code` is short enough to type, so guessing it is throttled. Its link adds
 * a `key` that cannot be guessed, so nobody's bad guesses can stop a hall from pairing by link.
 */
export interface InviteSecret {
  code: string
  key?: string
}

export function newInviteSecret(): Required<InviteSecret> {
  return { code: randomLetters(CODE_LENGTH), key: randomLetters(16) }
}

/** Reads a typed code or a link's fragment, in any case, with or without hyphens and spaces. */
export function parseInviteSecret(text: string): InviteSecret | undefined {
  const [, code, key] = SECRET.exec(text.toUpperCase().replace(/[\s-]/g, '')) ?? []
  return code ? { code, key } : undefined
}

export function formatInviteCode(code: string): string {
  return code.replace(/(.{4})(?=.)/g, '$1-')
}

export function inviteUrl(origin: string, { code, key }: Required<InviteSecret>): string {
  return `${origin}/pair#${formatInviteCode(code)}.${key}`
}

/** The day up to which staff need their invites: a week past the fair's end, or three months where none lies ahead. */
export function suggestLastDay({ endsOn, timezone }: { endsOn?: string | null; timezone: string }): string {
  const today = wallClock(Date.now(), timezone).date
  if (!endsOn || endsOn < today) return addDays(today, 90)
  const [wanted, latest] = [addDays(endsOn, 7), addDays(today, LIMITS.inviteDays - 2)]
  return wanted < latest ? wanted : latest
}
