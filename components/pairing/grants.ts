import type { GrantLabel } from '#shared/api/pairing'
import type { Role } from '#shared/roles'

export const ROLE_LOOKS: Record<Role, { name: string; does: string }> = {
  organiser: { name: 'Organiser', does: 'Runs every event on this server.' },
  door: { name: 'Door', does: 'Checks guests in.' },
  exhibitor: { name: 'Exhibitor', does: 'Captures leads for a stand.' },
  guest: { name: 'Guest', does: 'Contacts stands and joins broadcasts.' },
}

export function describeGrant({ role, place }: Pick<GrantLabel, 'role' | 'place'>): string {
  return [ROLE_LOOKS[role].name, place].filter(Boolean).join(' · ')
}
