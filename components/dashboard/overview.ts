// What the overview says, from the dashboard's counts.
import type { Dashboard } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { partOf } from '#shared/figures'
import { joinFacts, t } from '#shared/i18n'
import { describeDates } from '#shared/time'

const DAY_MS = 86_400_000
const daysBetween = (from: string, to: string) => Math.round((Date.parse(to) - Date.parse(from)) / DAY_MS)

/** "15–17 March 2027 · Day 2 of 3". */
export function describeProgress({ startsOn, endsOn }: EventWithGates, today: string | undefined): string | undefined {
  if (!startsOn || !endsOn) return undefined
  const dates = describeDates(startsOn, endsOn)
  if (!today) return dates
  if (today < startsOn) return joinFacts(dates, t('dashboard.opensIn', { count: daysBetween(today, startsOn) }))
  if (today > endsOn) return joinFacts(dates, t('dashboard.isOver'))
  const progress = { day: daysBetween(startsOn, today) + 1, days: daysBetween(startsOn, endsOn) + 1 }
  return joinFacts(dates, progress.days > 1 && t('dashboard.dayOf', progress))
}

/** Each `to` is a path below the event's page. */
export function tilesOf(dashboard: Dashboard, { startsOn, endsOn }: EventWithGates) {
  const { guests, checkedIn, inside, today, toReview, reviewed, ticketTypes } = dashboard
  const isOneOfSeveralDays =
    startsOn && endsOn
      ? startsOn < endsOn && startsOn <= today.date && today.date <= endsOn
      : 0 < today.guests && today.guests < checkedIn
  const first = isOneOfSeveralDays
    ? { key: 'today', label: t('dashboard.figure.today'), ...partOf(today.guests, today.expected), to: '/report' }
    : {
        key: 'guests',
        label: t('dashboard.figure.guests'),
        value: guests,
        note: ticketTypes.length > 0 ? t('dashboard.figure.ticketTypes', { count: ticketTypes.length }) : '',
        to: '/guests',
      }
  // Without dates, yesterday's guests may still be inside.
  const came = Math.max(startsOn ? today.people : checkedIn, inside)
  return [
    first,
    {
      key: 'inside',
      label: t('dashboard.figure.inside'),
      ...partOf(inside, came),
      note: came > 0 ? t(`dashboard.figure.${startsOn ? 'ofPeopleToday' : 'ofPeople'}`, { count: came }) : '',
      to: '/guests?presence=inside',
    },
    {
      key: 'checkedIn',
      label: isOneOfSeveralDays ? t('dashboard.figure.checkedInEver') : t('dashboard.figure.checkedIn'),
      ...partOf(checkedIn, guests),
      to: '/guests?presence=checked_in',
    },
    {
      key: 'conflicts',
      label: t('dashboard.figure.conflicts'),
      value: toReview,
      note: toReview + reviewed > 0 ? t('dashboard.figure.ofConflicts', { count: toReview + reviewed }) : '',
      to: '/conflicts',
      isUrgent: toReview > 0,
    },
  ]
}

/** A room with a programme shows the session that its door is on. */
export function occupancyOf({ areas }: Dashboard, { sessions = [] }: EventWithGates) {
  return areas.map(({ id, name, inside, sessionId, capacity: roomSeats }) => {
    const session = sessions.find(other => other.id === sessionId)
    const capacity = session?.capacity ?? roomSeats
    return {
      key: id,
      label: name,
      detail: session && joinFacts(`${session.from}–${session.to}`, session.name),
      ...(capacity === null ? { value: inside, note: '' } : partOf(inside, capacity)),
      alert: capacity !== null && inside >= capacity ? t('dashboard.areas.full') : undefined,
    }
  })
}

// Fewer admissions than this may be the organiser's own tests.
const GUESTS_OF_AN_OPEN_FAIR = 20

/** Whether the doors have opened, so that the set-up list gives its place to the figures. */
export function hasOpened({ guests, checkedIn, today }: Dashboard, { startsOn }: EventWithGates): boolean {
  if (startsOn && today.date < startsOn) return false
  return checkedIn >= Math.min(GUESTS_OF_AN_OPEN_FAIR, Math.max(guests / 2, 2))
}
