import type { CallArgs, CallOptions, ListItem, ListOperation } from '#shared/api/client'
import type { List } from '#shared/api/replies'
import { LIMITS } from '#shared/limits'
import { usePhoneStore } from '~/stores/phone'
import { useRemote } from './useRemote'

const PAGE_ITEMS = 50

async function fetchPage<N extends ListOperation>(name: N, options: CallOptions<N>, limit: number, cursor: string) {
  const paged = { ...options, query: { ...options.query, limit, cursor } }
  return (await usePhoneStore().api(name, ...([paged] as unknown as CallArgs<N>))) as List<ListItem<N>>
}

/** A whole list from the server, for lists that a screen can show at once. */
export function useList<N extends ListOperation>(name: N, options: CallOptions<N>, everyMs?: number) {
  return useRemote(async () => {
    const items: ListItem<N>[] = []
    for (let cursor: string | null = ''; cursor !== null;) {
      const page: List<ListItem<N>> = await fetchPage(name, options, LIMITS.pageItems, cursor)
      items.push(...page.items)
      cursor = page.next
    }
    return items
  }, everyMs)
}

/** A long list, a page at a time. A change of `options` goes back to the first page. */
export function usePages<N extends ListOperation>(name: N, options: () => CallOptions<N>) {
  const cursors = shallowRef<string[]>([])
  const page = useRemote(async () => {
    const trail = cursors.value
    return { trail, ...(await fetchPage(name, options(), PAGE_ITEMS, trail.at(-1) ?? '')) }
  })
  const open = (trail: string[]) => ((cursors.value = trail), page.reload())
  watch(
    () => JSON.stringify(options()),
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
