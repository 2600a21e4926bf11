export const ROLES = ['organiser', 'door', 'exhibitor', 'guest'] as const
export type Role = (typeof ROLES)[number]

/** The roles whose scan of a badge checks its guest in. */
export const DOOR_ROLES = ['organiser', 'door'] as const satisfies Role[]

export function keepsDoor(role: Role | undefined): boolean {
  return DOOR_ROLES.some(doorRole => doorRole === role)
}
