import type { EventWithGates } from '#shared/api/events'
import type { OpenInvite } from '#shared/api/pairing'
import { suggestLastDay } from '#shared/codes/invite'
import { joinFacts, t } from '#shared/i18n'
import type { Role } from '#shared/roles'
import { addDays, endOfDay, wallClock } from '#shared/time'
import { describeGrant } from '~/components/pairing/usePairing'

const ORGANISER_DAYS = 7

/** A guest's invite does not end. An organiser's opens everything, so it is short. */
export function usualLastDay(role: Role, event: EventWithGates): string {
  if (role === 'guest') return ''
  return role === 'organiser' ? addDays(wallClock(Date.now(), event.timezone).date, ORGANISER_DAYS) : suggestLastDay(event)
}

export function expiryOf(lastDay: string, { timezone }: EventWithGates): string | undefined {
  return lastDay ? new Date(endOfDay(lastDay, timezone)).toISOString() : undefined
}

export const isPoster = ({ role, guestId }: Pick<OpenInvite, 'role' | 'guestId'>) => role === 'guest' && !guestId

/** "Poster: any guest", a guest's name, or "Door · North gate". */
export function describeInvite(invite: OpenInvite & { guestName: string | null }): string {
  if (isPoster(invite)) return t('invites.poster')
  return invite.guestId ? invite.guestName || t('guests.noName') : describeGrant(invite)
}

export function describeRestrictions({ eventOnly, forbidsOverride }: Pick<OpenInvite, 'eventOnly' | 'forbidsOverride'>): string {
  return joinFacts(eventOnly && t('invites.isEventOnly'), forbidsOverride && t('invites.isWithoutOverride'))
}
