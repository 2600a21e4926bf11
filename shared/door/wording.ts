// The parts of a verdict in words, for phone, kiosk and station alike.
import { daysOfType } from '../admission/calendar'
import type { Decision } from '../admission/decide'
import type { Gate, Group, Seats, Session } from '../admission/model'
import type { Venue } from '../admission/rules'
import { formatList, t } from '../i18n'
import { describeLongDay } from '../time'

interface Refusal extends Pick<Decision, 'cause' | 'seats'> {
  guest?: { ticketType: string }
}

/** Where a scan was made. */
export interface Place {
  venue: Venue | undefined
  gate: Gate | undefined
  session: Session | undefined
}

/** Why a ticket was refused, where its outcome alone does not say: "Room full: 40 of 40". */
export function describeCause({ cause, seats, guest }: Refusal, { venue, gate, session }: Place): string | undefined {
  switch (cause) {
    case 'full':
      return seats && t('door.cause.full', seats)
    case 'not_booked':
      return t('door.cause.notBooked', { place: (session?.requires ? session : gate)?.name ?? '' })
    case 'wrong_day': {
      const days = venue && daysOfType(venue, guest?.ticketType ?? '')
      return days && t('door.cause.wrongDay', { days: formatList(days.toSorted().map(describeLongDay)) })
    }
    case undefined:
      return undefined
  }
}

/** "2 of 3". After an exit it counts those who are still inside. */
export function describeGroup(group: Group, outcome: string): string {
  return t(outcome === 'exited' ? 'door.group.stillInside' : 'door.group.count', group)
}

export function describeSeats({ taken, capacity }: Seats): string {
  return taken >= capacity
    ? t('door.seats.full', { taken, capacity })
    : t('door.seats.left', { count: capacity - taken, capacity })
}
