import type { GrantLabel } from '#shared/api/pairing'
import { joinFacts, t } from '#shared/i18n'
import { usePhoneStore } from '~/stores/phone'

/** By a word in the user agent. */
const DEVICE_KINDS = ['iPhone', 'iPad', 'Android', 'Macintosh', 'Windows'] as const

/** What a device or an invite is for: "Door · North gate". */
export function describeGrant({ role, place }: Pick<GrantLabel, 'role' | 'place'>): string {
  return joinFacts(t(`pairing.role.${role}`), place)
}

export function usePairing() {
  const phone = usePhoneStore()
  const kind = DEVICE_KINDS.find(word => navigator.userAgent.includes(word)) ?? 'other'
  const defaultName = phone.stored.identity?.name ?? t(`pairing.deviceKind.${kind}`)

  async function pair(secret: string, name = '', options = { park: false }): Promise<void> {
    await phone.pair(secret, name.trim() || defaultName, options)
    // Replacing takes the invite out of the history.
    await navigateTo(phone.home, { replace: true })
  }

  return { defaultName, pair }
}
