import { usePhoneStore } from '~/stores/phone'

const DEVICE_KINDS = [
  [/iPhone/, 'iPhone'],
  [/iPad/, 'iPad'],
  [/Android/, 'Android phone'],
  [/Macintosh/, 'Mac'],
  [/Windows/, 'Windows PC'],
] as const

export function usePairing() {
  const phone = usePhoneStore()
  const defaultName =
    phone.stored.identity?.name ?? DEVICE_KINDS.find(([pattern]) => pattern.test(navigator.userAgent))?.[1] ?? 'Computer'

  async function pair(secret: string, name = '', options = { park: false }): Promise<void> {
    await phone.pair(secret, name.trim() || defaultName, options)
    // Replacing takes the invite out of the history.
    await navigateTo(phone.home, { replace: true })
  }

  return { defaultName, pair }
}
