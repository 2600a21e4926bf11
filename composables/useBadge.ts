import { Person } from '#shared/api/leads'
import { usePhoneStore } from '~/stores/phone'
import { useRemote } from './useRemote'

const REFRESH_MS = 5000

/** What the badge with this code shares with the stand, as soon as the server can say. */
export function useBadge(code: string) {
  const phone = usePhoneStore()
  return useRemote(() => phone.ask({ path: '/badges/lookup', body: { code } }, Person), REFRESH_MS)
}
