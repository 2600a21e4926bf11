import type { LogOutcome } from '#shared/api/scans'

export type Tone = 'success' | 'info' | 'warning' | 'error' | 'neutral'

/** How each outcome looks, at the door and at the desk. */
export const OUTCOME_LOOKS: Record<LogOutcome, { word: string; icon: string; tone: Tone }> = {
  admitted: { word: 'Admitted', icon: 'i-lucide-circle-check', tone: 'success' },
  exited: { word: 'Checked out', icon: 'i-lucide-log-out', tone: 'info' },
  already_in: { word: 'Already in', icon: 'i-lucide-repeat', tone: 'warning' },
  unknown_code: { word: 'Unknown', icon: 'i-lucide-circle-help', tone: 'error' },
  revoked: { word: 'Revoked', icon: 'i-lucide-ban', tone: 'error' },
  cancelled: { word: 'Cancelled', icon: 'i-lucide-circle-x', tone: 'error' },
  on_hold: { word: 'On hold', icon: 'i-lucide-circle-pause', tone: 'warning' },
  wrong_gate: { word: 'Wrong gate', icon: 'i-lucide-signpost', tone: 'warning' },
  outside_hours: { word: 'Closed', icon: 'i-lucide-clock', tone: 'warning' },
  undone: { word: 'Undo', icon: 'i-lucide-undo-2', tone: 'neutral' },
  lead_captured: { word: 'Lead', icon: 'i-lucide-contact', tone: 'neutral' },
  not_shared: { word: 'Not shared', icon: 'i-lucide-eye-off', tone: 'neutral' },
}

export const PANEL_COLOURS: Record<Tone, string> = {
  success: 'bg-green-700 text-white',
  info: 'bg-blue-700 text-white',
  warning: 'bg-amber-400 text-black',
  error: 'bg-red-700 text-white',
  neutral: 'bg-default text-highlighted',
}
