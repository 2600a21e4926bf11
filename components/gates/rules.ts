import type { Gate, Opening } from '#shared/admission/model'
import { joinFacts, t } from '#shared/i18n'
import { describeDay } from '#shared/time'

export const endsNextDay = ({ from, to }: Opening) => to <= from

function describeOpening(opening: Opening): string {
  const { date, from, to } = opening
  const params = { day: date ? describeDay(date) : t('gates.hours.daily'), from, to }
  return endsNextDay(opening) ? t('gates.hours.overnight', params) : t('gates.hours.sameDay', params)
}

export function describeRules({ entry, ticketTypes, hours }: Gate): string {
  return joinFacts(
    ticketTypes.join(', ') || t('gates.allTypes'),
    hours.map(describeOpening).join(', ') || t('gates.alwaysOpen'),
    t(`gates.entrySummary.${entry}`),
  )
}
