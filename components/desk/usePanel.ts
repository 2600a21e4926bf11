import type { LocationQueryRaw } from 'vue-router'

/** The page's query: `read` gives one text or '', and `write` changes only what it names. An empty value removes its key. */
export function useAddress() {
  const route = useRoute()
  const router = useRouter()
  const { path } = route

  function read(key: string): string {
    const value = route.query[key]
    return (Array.isArray(value) ? value[0] : value) ?? ''
  }

  async function write(changes: Record<string, string>, how: 'push' | 'replace' = 'replace'): Promise<void> {
    const current = router.currentRoute.value
    // A late write, such as that of a search after its pause, must not reach the next page.
    if (current.path !== path) return
    const query: LocationQueryRaw = Object.fromEntries(
      Object.entries({ ...current.query, ...changes }).filter(([, value]) => value),
    )
    await router[how]({ path, query })
  }

  return { read, write }
}

/** Which row's side panel is open. Its id is in the address as `?open=ID`, so it can be linked to. A form for a new row uses `new`. */
export function usePanel() {
  const address = useAddress()
  return reactive({
    id: computed(() => address.read('open')),
    // Going from one panel to another, as from a new row's form to that row, leaves one step for the Back button.
    open: (id: string) => address.write({ open: id }, address.read('open') ? 'replace' : 'push'),
    close: () => address.write({ open: '' }),
  })
}
