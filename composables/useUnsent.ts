import { computedAsync } from '@vueuse/core'
import type { Item } from '#shared/sync/items'
import { itemsIn } from '~/offline/outbox'
import { usePhoneStore } from '~/stores/phone'

/** The items that the server does not have, kept up to date. */
export function useUnsent() {
  const phone = usePhoneStore()
  return computedAsync<Item[]>(async () => {
    const { unsent, rejected } = phone.counts
    return unsent + rejected === 0 ? [] : [...(await itemsIn('rejected')), ...(await itemsIn('unsent'))]
  }, [])
}
