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

export async function fetchList<N extends ListOperation>(name: N, options: CallOptions<N>): Promise<ListItem<N>[]> {
  const items: ListItem<N>[] = []
  for (let cursor: string | null = ''; cursor !== null;) {
    const page: List<ListItem<N>> = await fetchPage(name, options, LIMITS.pageItems, cursor)
    items.push(...page.items)
    cursor = page.next
  }
  return items
}

/** A whole list from the server, for lists that a screen can show at once. */
export function useList<N extends ListOperation>(name: N, options: CallOptions<N>, everyMs?: number) {
  return useRemote(() => fetchList(name, options), everyMs)
}

/** A long list, a page at a time. A change of `options` goes back to the first page. */
export function usePages<N extends ListOperation>(name: N, options: () => CallOptions<N>) {
  // The cursors that lead to the page asked for, one for each page after the first.
  const requested = shallowRef<string[]>([])
  const page = useRemote(async () => {
    const cursors = requested.value
    return { cursors, ...(await fetchPage(name, options(), PAGE_ITEMS, cursors.at(-1) ?? '')) }
  })
  const open = (cursors: string[]) => ((requested.value = cursors), page.reload())
  watch(
    () => JSON.stringify(options()),
    () => open([]),
  )

  // Turning starts from the page on screen, so a double click or a failed request skips none.
  const shown = computed(() => page.data?.cursors ?? [])
  return reactive({
    data: computed(() => page.data?.items),
    error: computed(() => page.error),
    number: computed(() => shown.value.length + 1),
    hasNext: computed(() => !!page.data?.next),
    reload: page.reload,
    previous: () => open(shown.value.slice(0, -1)),
    next: () => open([...shown.value, page.data?.next ?? '']),
  })
}
