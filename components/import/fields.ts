import type { Field, SEPARATORS } from '#shared/api/import'

export const FIELD_NAMES: Record<Field, string> = {
  code: 'Ticket code (what is scanned)',
  name: 'Full name',
  firstName: 'First name',
  lastName: 'Last name',
  email: 'Email',
  company: 'Company',
  ticketType: 'Ticket type',
  status: 'Status',
  paid: 'Paid (no puts on hold)',
  blocked: 'Blocked (yes puts on hold)',
  shares: 'Shares with stands (unless no)',
  consent: 'Shares with stands (only if yes)',
  optOut: 'Objects to sharing',
  attention: 'Note shown at the door',
  extra: 'Keep as an extra field',
  ignore: 'Leave out',
}

export const SEPARATOR_NAMES: Record<(typeof SEPARATORS)[number], string> = {
  ',': 'Comma',
  ';': 'Semicolon',
  '\t': 'Tab',
  '|': 'Vertical bar',
}

export function optionsOf<T extends string>(names: Record<T, string>): { id: T; name: string }[] {
  return Object.entries<string>(names).map(([id, name]) => ({ id: id as T, name }))
}
