import type { StaffDevice } from '#shared/api/dashboard'
import { counted } from '~/components/desk/words'

export interface Advice {
  answer: 'safe' | 'wait' | 'unknown'
  title: string
  text: string
}

/** The phones that get collected, and any other that holds check-ins. */
export function isDoorPhone({ role, unsent, revoked }: StaffDevice): boolean {
  return !revoked && (role === 'door' || (role === 'organiser' && unsent > 0))
}

/** Only a phone that was heard just now can vouch for an empty outbox. */
export function adviseOnCollecting(phones: StaffDevice[], isLive: boolean): Advice {
  if (!isLive) return { answer: 'unknown', title: 'Cannot tell yet', text: 'This page has no news from the server.' }
  const holding = phones.filter(({ unsent }) => unsent > 0)
  const silent = phones.filter(phone => phone.silent)
  const remedy = 'Keep Foyer open there, in reach of the network, until it says “All sent”.'
  if (holding.length > 0) {
    const unsent = counted(
      holding.reduce((sum, phone) => sum + phone.unsent, 0),
      'scan',
    )
    const text = `${silent.length > 0 ? 'At least ' : ''}${unsent} unsent on ${counted(holding.length, 'phone')}. ${remedy}`
    return { answer: 'wait', title: 'Do not collect the phones yet', text }
  }
  if (silent.length > 0) {
    const text = `${counted(silent.length, 'phone has', 'phones have')} not been heard from lately, and may have scanned since. ${remedy}`
    return { answer: 'unknown', title: 'Cannot tell yet', text }
  }
  return { answer: 'safe', title: 'Safe to collect the phones', text: 'Every door phone has just reported that all is sent.' }
}
