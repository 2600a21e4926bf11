import type { Person } from '#shared/leads/model'

const WITHOUT_DETAILS = {
  held_back: {
    title: 'Details held back',
    text: 'This code is easy to guess, so the details appear once the organiser allows it. The lead and your notes are kept. If the guest has a printed badge with another code, scan that.',
  },
  not_shared: {
    title: 'Details not shared',
    text: 'This guest has chosen not to share their details. You can still keep a note.',
  },
  unknown_code: {
    title: 'Unknown badge',
    text: 'This code is not on the guest list. If it is added later, the name will appear.',
  },
}

export function whyNoDetails({ outcome, isHeldBack }: Person): { title: string; text: string } {
  return WITHOUT_DETAILS[isHeldBack ? 'held_back' : outcome === 'unknown_code' ? outcome : 'not_shared']
}

export function titleOf(person: Person & { isUnsent?: boolean }): string {
  const { outcome, name, company, email, isUnsent } = person
  if (outcome === 'lead_captured') return name || company || email || 'No name'
  return outcome === 'unknown_code' && isUnsent ? 'Badge, name follows' : whyNoDetails(person).title
}
