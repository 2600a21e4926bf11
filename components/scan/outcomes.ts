import type { Cause, Passage } from '#shared/admission/model'
import type { LogOutcome } from '#shared/api/scans'
import { t } from '#shared/i18n'
import { serverNow } from '#shared/sync/store'
import { describeMoment } from '#shared/time'
import type { Phone } from '~/offline/database'

export type Tone = 'success' | 'info' | 'warning' | 'error' | 'neutral'

/** How each outcome looks, at the door and at the desk. */
export const OUTCOME_LOOKS: Record<LogOutcome, { icon: string; tone: Tone }> = {
  admitted: { icon: 'i-lucide-circle-check', tone: 'success' },
  exited: { icon: 'i-lucide-log-out', tone: 'info' },
  already_in: { icon: 'i-lucide-repeat', tone: 'warning' },
  unknown_code: { icon: 'i-lucide-circle-help', tone: 'error' },
  revoked: { icon: 'i-lucide-ban', tone: 'error' },
  cancelled: { icon: 'i-lucide-circle-x', tone: 'error' },
  on_hold: { icon: 'i-lucide-circle-pause', tone: 'warning' },
  wrong_gate: { icon: 'i-lucide-signpost', tone: 'warning' },
  outside_hours: { icon: 'i-lucide-clock', tone: 'warning' },
  undone: { icon: 'i-lucide-undo-2', tone: 'neutral' },
  lead_captured: { icon: 'i-lucide-contact', tone: 'neutral' },
  not_shared: { icon: 'i-lucide-eye-off', tone: 'neutral' },
}

export const PANEL_COLOURS: Record<Tone, string> = {
  success: 'bg-green-700 text-white',
  info: 'bg-blue-700 text-white',
  warning: 'bg-amber-400 text-black',
  error: 'bg-red-700 text-white',
  neutral: 'bg-default text-highlighted',
}

/** A cause says more than its outcome: "Room full" is a `wrong_gate`. */
export function outcomeName(outcome: LogOutcome, cause?: Cause | null): string {
  return cause ? t(`scan.cause.${cause}`) : t(`scan.outcome.${outcome}`)
}

const CAUSE_ICONS: Record<Cause, string> = {
  full: 'i-lucide-users',
  not_booked: 'i-lucide-clipboard-x',
  wrong_day: 'i-lucide-calendar-x',
}

export const outcomeIcon = (outcome: LogOutcome, cause?: Cause | null): string =>
  cause ? CAUSE_ICONS[cause] : OUTCOME_LOOKS[outcome].icon

/** When and where, as in "09:12, North gate". */
export function describePassage({ at, gateId }: Passage, phone: Phone): string {
  const { gates = [], timezone = 'UTC' } = phone.fair ?? {}
  return [describeMoment(at, timezone, serverNow(phone)), gates.find(({ id }) => id === gateId)?.name].filter(Boolean).join(', ')
}
