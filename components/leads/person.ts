import type { Person } from '#shared/leads/model'

export const WITHOUT_DETAILS = {
  not_shared: {
    title: 'Details not shared',
    text: 'This guest has chosen not to share their details. You can still keep a note.',
  },
  unknown_code: {
    title: 'Unknown badge',
    text: 'This code is not on the guest list. If it is added later, the name will appear.',
  },
}

export function titleOf({ outcome, name, company, email, isUnsent }: Person & { isUnsent?: boolean }): string {
  if (outcome === 'lead_captured') return name || company || email || 'No name'
  return outcome === 'unknown_code' && isUnsent ? 'Badge, name follows' : WITHOUT_DETAILS[outcome].title
}
