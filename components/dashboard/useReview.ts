import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { usePhoneStore } from '~/stores/phone'

/** Marks any number of conflicts as reviewed, or takes that back. */
export function useReview(): (scanIds: string[], reviewed: boolean) => Promise<void> {
  const phone = usePhoneStore()
  const { params } = useDesk()
  return async (scanIds, reviewed) => {
    for (let start = 0; start < scanIds.length; start += LIMITS.pageItems) {
      const body = { scanIds: scanIds.slice(start, start + LIMITS.pageItems), reviewed }
      await phone.api('POST /events/:event/conflicts/reviews', { params, body })
    }
  }
}
