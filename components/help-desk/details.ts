import type { Guest } from '#shared/api/guests'

/** What the help desk's form edits. */
export type Details = Pick<Guest, 'name' | 'company' | 'email' | 'ticketType' | 'shares' | 'status' | 'attention'>

export function detailsOf({ name, company, email, ticketType, shares, status, attention }: Details): Details {
  return { name, company, email, ticketType, shares, status, attention }
}

/** Only these are sent, so that a save undoes nothing that a colleague saved meanwhile. */
export function changedDetails(saved: Details, draft: Details): Partial<Details> {
  const trimmed = Object.entries(draft).map(([key, value]) => [key, typeof value === 'string' ? value.trim() : value] as const)
  return Object.fromEntries(trimmed.filter(([key, value]) => value !== saved[key as keyof Details]))
}
