import type { Person } from '#shared/api/leads'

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

export function titleOf({ outcome, name }: Person): string {
  return outcome === 'lead_captured' ? name : WITHOUT_DETAILS[outcome].title
}
