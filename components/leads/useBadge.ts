import { openSeal } from '~/offline/seals'
import { usePhoneStore } from '~/stores/phone'
import { useRemote } from '~/composables/useRemote'

const REFRESH_MS = 4000

/** What the badge with this code shares with the stand: from its seal, or else as soon as the server can say. */
export function useBadge(code: string) {
  const phone = usePhoneStore()
  return useRemote(async () => {
    const salt = phone.fair?.ownStand?.salt
    return (salt && (await openSeal(salt, code))) || phone.api('POST /badges/lookup', { body: { code } })
  }, REFRESH_MS)
}
