import type * as v from 'valibot'
import { listOf, type List } from '#shared/api/replies'
import { LIMITS } from '#shared/limits'
import { usePhoneStore } from '~/stores/phone'
import { useRemote } from './useRemote'

/** A whole list from the server, for lists that a screen can show at once. */
export function useList<T>(path: string, item: v.GenericSchema<unknown, T>, everyMs?: number) {
  const phone = usePhoneStore()
  return useRemote(async () => {
    const items: T[] = []
    for (let cursor: string | null = ''; cursor !== null;) {
      const page: List<T> = await phone.ask({ path: `${path}?limit=${LIMITS.pageItems}&cursor=${cursor}` }, listOf(item))
      items.push(...page.items)
      cursor = page.next
    }
    return items
  }, everyMs)
}
