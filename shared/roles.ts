export const ROLES = ['organiser', 'help_desk', 'door', 'exhibitor', 'guest'] as const
export type Role = (typeof ROLES)[number]

/** The roles whose scan of a badge checks its guest in. */
export const DOOR_ROLES = ['organiser', 'help_desk', 'door'] as const satisfies Role[]

export function keepsDoor(role: Role | undefined): boolean {
  return DOOR_ROLES.some(doorRole => doorRole === role)
}

/** The roles whose invite can name a gate, and can forbid "admit anyway". */
export const GATE_ROLES = ['door', 'help_desk'] as const satisfies Role[]
