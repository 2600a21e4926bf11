import type { Consent, EntrySource } from './model'
import type { Chooser } from './sharing'

export const FORM_AUTHOR = 'Contact form'

const WAYS: Record<EntrySource, string> = {
  badge: 'Badge shown',
  form: 'Contact form sent',
  card: 'Card given',
  hand: 'Entered by the stand',
  note: 'Noted by the stand',
}

const GROUNDS: Record<Chooser, string> = {
  default: "shared by the event's default",
  list: 'sharing agreed in the guest list',
  organiser: 'sharing set by the organiser',
  guest: 'sharing chosen by the guest',
}

export function describeConsent({ how, by }: Pick<Consent, 'how' | 'by'>, when: string): string {
  return `${WAYS[how]} ${when}${by ? `, ${GROUNDS[by]}` : ''}`
}
