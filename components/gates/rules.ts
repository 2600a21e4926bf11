// A gate's rules in plain sentences.
import { admitsType } from '#shared/admission/decide'
import type { Gate, Opening, Requirement } from '#shared/admission/model'
import { entryRuleFor, type EventWithGates } from '#shared/api/events'
import { formatList, t } from '#shared/i18n'
import { describeDay } from '#shared/time'

type Venue = Pick<EventWithGates, 'startsOn' | 'endsOn' | 'ticketDays' | 'areas' | 'sessions'>

export const endsNextDay = ({ from, to }: Opening) => to <= from

function describeOpening(opening: Opening): string {
  const { date, from, to } = opening
  const params = { day: date ? describeDay(date) : t('gates.hours.daily'), from, to }
  return endsNextDay(opening) ? t('gates.hours.overnight', params) : t('gates.hours.sameDay', params)
}

const oneOf = (names: string[]) =>
  formatList(
    names.map(name => t('gates.does.quoted', { name })),
    'disjunction',
  )

export const describeRequirement = ({ field, values }: Requirement): string =>
  t('gates.does.requires', { field, values: oneOf(values) })

const hasProgramme = (areaId: string | undefined, { sessions = [] }: Venue) => sessions.some(session => session.areaId === areaId)

/** How often a ticket enters. */
export function describeEntry({ entry, areaId }: Pick<Gate, 'entry' | 'areaId'>, venue: Venue): string {
  const hasDays = entryRuleFor(venue) !== 'once'
  if (entry === 'always') return t('gates.does.always')
  if (entry === 'after_exit') return hasDays && !hasProgramme(areaId, venue) ? t('gates.does.eachDay') : t('gates.does.afterExit')
  if (hasProgramme(areaId, venue)) return t('gates.does.oncePerSession')
  if (entry === 'daily') return t('gates.does.daily')
  return hasDays ? t('gates.does.onceInFair') : t('gates.does.once')
}

export function describeGate(gate: Omit<Gate, 'id' | 'name'>, venue: Venue): string {
  const { ticketTypes, hours, areaId, requires } = gate
  const area = venue.areas?.find(({ id }) => id === areaId)
  const types = ticketTypes.length > 0 ? 'some' : 'all'
  const limited = Object.keys(venue.ticketDays ?? {}).filter(type => admitsType(ticketTypes, type))
  const seats = hasProgramme(areaId, venue)
    ? t('gates.does.programme')
    : typeof area?.capacity === 'number' && t('gates.does.seats', { count: area.capacity })
  const sentences = [
    t(`gates.does.admits.${types}${area ? 'ToArea' : 'ToFair'}`, { types: oneOf(ticketTypes), area: area?.name ?? '' }),
    requires && requires.values.length > 0 && describeRequirement(requires),
    describeEntry(gate, venue),
    !area && limited.length > 0 && t('gates.does.ticketDays', { count: limited.length, types: formatList(limited) }),
    seats,
    hours.length > 0 && t('gates.does.hours', { hours: formatList(hours.map(describeOpening)) }),
  ]
  return sentences.filter(Boolean).join(' ')
}
