/**
 * An event's pages, as the sidebar and the command palette list them. A name is the page's path and its label's key under `desk.tab`.
 * `also` names the pages that belong to it and have no line of their own.
 */
export const SECTIONS = [
  { group: 'fair', name: 'overview', icon: 'i-lucide-layout-dashboard', also: ['conflicts'] },
  { group: 'fair', name: 'report', icon: 'i-lucide-chart-column' },
  { group: 'people', name: 'guests', icon: 'i-lucide-users', also: ['import', 'export'] },
  { group: 'people', name: 'scans', icon: 'i-lucide-list-checks' },
  { group: 'people', name: 'stands', icon: 'i-lucide-store' },
  { group: 'venue', name: 'gates', icon: 'i-lucide-door-open' },
  { group: 'venue', name: 'areas', icon: 'i-lucide-map' },
  { group: 'venue', name: 'programme', icon: 'i-lucide-calendar-clock' },
  { group: 'venue', name: 'broadcasts', icon: 'i-lucide-headphones' },
  { group: 'venue', name: 'print', icon: 'i-lucide-printer' },
  { group: 'manage', name: 'devices', icon: 'i-lucide-tablet-smartphone' },
  { group: 'manage', name: 'audit', icon: 'i-lucide-scroll-text' },
  { group: 'manage', name: 'integrations', icon: 'i-lucide-plug' },
  { group: 'manage', name: 'settings', icon: 'i-lucide-settings' },
] as const

type Section = (typeof SECTIONS)[number]

export const eventPage = (eventId: string, name = 'overview'): string =>
  `/organiser/events/${encodeURIComponent(eventId)}${name === 'overview' ? '' : `/${name}`}`

/** The sidebar's line for a path of one event. */
export function sectionAt(path: string): Section | undefined {
  const page = path.split('/')[4] || 'overview'
  return SECTIONS.find(section => section.name === page || ('also' in section && section.also.some(other => other === page)))
}
