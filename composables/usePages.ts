import type * as v from 'valibot'
import { listOf } from '#shared/api/replies'
import { usePhoneStore } from '~/stores/phone'
import { useRemote } from './useRemote'

const PAGE_ITEMS = 50

/** A long list, a page at a time. A change of `query` goes back to the first page. */
export function usePages<T>(path: string, item: v.GenericSchema<unknown, T>, query: () => Record<string, string> = () => ({})) {
  const phone = usePhoneStore()
  const cursors = shallowRef<string[]>([])
  const page = useRemote(async () => {
    const trail = cursors.value
    const search = new URLSearchParams({ ...query(), limit: String(PAGE_ITEMS), cursor: trail.at(-1) ?? '' })
    return { trail, ...(await phone.ask({ path: `${path}?${search}` }, listOf(item))) }
  })
  const open = (trail: string[]) => ((cursors.value = trail), page.reload())
  watch(
    () => JSON.stringify(query()),
    () => open([]),
  )

  // Turning starts from the page on screen, so a double click or a failed request skips none.
  const trail = computed(() => page.data?.trail ?? [])
  return reactive({
    data: computed(() => page.data?.items),
    error: computed(() => page.error),
    number: computed(() => trail.value.length + 1),
    hasNext: computed(() => !!page.data?.next),
    reload: page.reload,
    previous: () => open(trail.value.slice(0, -1)),
    next: () => open([...trail.value, page.data?.next ?? '']),
  })
}
