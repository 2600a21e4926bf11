import type { StaffDevice } from '#shared/api/dashboard'
import { t } from '#shared/i18n'

export interface Advice {
  answer: 'safe' | 'wait' | 'unknown'
  title: string
  text: string
}

/** The phones that get collected, and any other that holds check-ins. */
export function isDoorPhone({ role, unsent, revoked }: StaffDevice): boolean {
  return !revoked && (role === 'door' || role === 'help_desk' || (role === 'organiser' && unsent > 0))
}

/** Whether the door phones can be collected. A silent phone may have scanned since it last reported an empty outbox. */
export function adviseOnCollecting(phones: StaffDevice[], isLive: boolean): Advice {
  if (!isLive) return { answer: 'unknown', title: t('dashboard.collect.unknown'), text: t('dashboard.collect.notLive') }
  const withUnsent = phones.filter(({ unsent }) => unsent > 0)
  const silent = phones.filter(phone => phone.silent).length
  if (withUnsent.length > 0) {
    const count = withUnsent.reduce((sum, phone) => sum + phone.unsent, 0)
    // A message has one plural, so the phones are counted in a message of their own.
    const params = { count, phones: t('dashboard.collect.phones', { count: withUnsent.length }) }
    return {
      answer: 'wait',
      title: t('dashboard.collect.wait'),
      text: silent > 0 ? t('dashboard.collect.unsentAtLeast', params) : t('dashboard.collect.unsent', params),
    }
  }
  if (silent > 0)
    return { answer: 'unknown', title: t('dashboard.collect.unknown'), text: t('dashboard.collect.silent', { count: silent }) }
  return { answer: 'safe', title: t('dashboard.collect.safe'), text: t('dashboard.collect.allSent') }
}
