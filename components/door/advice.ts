// What the holder of a door's phone should do about a verdict.
import { dayAround, daysOfType } from '#shared/admission/calendar'
import { admitsType } from '#shared/admission/decide'
import type { Gate } from '#shared/admission/model'
import type { Place } from '#shared/door/wording'
import { formatList, t } from '#shared/i18n'
import type { Verdict } from '#shared/sync/check-in'
import { serverNow } from '#shared/sync/store'
import { describePassage } from '~/components/scan/outcomes'
import type { Phone } from '~/offline/database'

export function placeOf({ scan }: Verdict, { fair }: Phone, gate: Gate | undefined): Place {
  return { venue: fair, gate, session: fair?.sessions?.find(({ id }) => id === scan.sessionId) }
}

export function adviceFor({ outcome, cause, guest, first }: Verdict, phone: Phone, gate: Gate | undefined): string | undefined {
  const ticketType = guest?.ticketType ?? ''
  switch (cause ?? outcome) {
    case 'full':
      return t('door.advice.full')
    case 'not_booked':
      return t('door.advice.notBooked')
    case 'wrong_day':
      return t(hasLaterDay(ticketType, phone) ? 'door.advice.laterDay' : 'door.advice.pastDay')
    case 'already_in':
      return first && t('door.advice.alreadyIn', { passage: describePassage(first, phone) })
    case 'unknown_code':
      return phone.roster?.complete ? t('door.advice.unknownCode') : t('door.advice.listIncomplete')
    case 'wrong_gate': {
      // Only a gate into the same area is of use to the guest.
      const others = (phone.fair?.gates ?? [])
        .filter(({ areaId, ticketTypes }) => areaId === gate?.areaId && admitsType(ticketTypes, ticketType))
        .map(({ name }) => name)
      return others.length > 0
        ? t('door.advice.otherGates', { gates: formatList(others, 'disjunction') })
        : t('door.advice.noGate')
    }
    case 'revoked':
      return t('door.advice.revoked')
    case 'cancelled':
      return t('door.advice.cancelled')
    case 'on_hold':
      return t('door.advice.onHold')
    case 'outside_hours':
      return t('door.advice.outsideHours')
    case 'admitted':
    case 'exited':
      return undefined
  }
}

function hasLaterDay(ticketType: string, phone: Phone): boolean {
  const { fair } = phone
  return Boolean(fair && daysOfType(fair, ticketType)?.some(date => date > dayAround(serverNow(phone), fair).date))
}

export const describeUndo = ({ group }: Verdict): string => t(group ? 'door.group.undone' : 'door.undoneText')
