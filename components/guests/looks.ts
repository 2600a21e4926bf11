import type { GuestStatus } from '#shared/admission/model'
import type { Presence } from '#shared/api/guests'

export const STATUS_NAMES: Record<GuestStatus, string> = { valid: 'Valid', on_hold: 'On hold', cancelled: 'Cancelled' }

export const PRESENCE_NAMES: Record<Presence, string> = {
  expected: 'Not checked in',
  checked_in: 'Checked in',
  inside: 'Inside now',
}

export const optionsOf = (names: Record<string, string>) => Object.entries(names).map(([id, name]) => ({ id, name }))
