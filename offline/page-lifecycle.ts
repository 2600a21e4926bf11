// WebKit freezes a page that was left with its transactions and locks still held, and the next page then waits for ever.
// So a page gives both up when it is left, and takes none until it is shown again.

let visit = new AbortController()
let shown = Promise.resolve()
let markShown = () => {}

function leave(): void {
  if (visit.signal.aborted) return
  shown = new Promise(resolve => (markShown = resolve))
  visit.abort()
}

function comeBack(): void {
  if (visit.signal.aborted) visit = new AbortController()
  markShown()
}

// The service worker has no page, and is never frozen.
const page = (globalThis as { document?: EventTarget & { defaultView: EventTarget | null } }).document
page?.defaultView?.addEventListener('pagehide', leave)
page?.defaultView?.addEventListener('pageshow', comeBack)
page?.addEventListener('freeze', leave)
page?.addEventListener('resume', comeBack)

/** Waits while the page is put away. The signal aborts when it is next left. */
export async function untilLeft(): Promise<AbortSignal> {
  while (visit.signal.aborted) await shown
  return visit.signal
}

/** One at a time across the pages and the service worker. Plain HTTP has no locks, and no worker either. */
export async function exclusively<T>(name: string, work: () => Promise<T>): Promise<T> {
  if (!navigator.locks) return work()
  let working: Promise<T> | undefined
  while (!working) {
    const signal = await untilLeft()
    let release = () => {}
    const held = new Promise<void>(resolve => (release = resolve))
    signal.addEventListener('abort', release)
    try {
      await navigator.locks.request(`foyer-${name}`, { signal }, () => {
        working = work()
        working.then(release, release)
        return held
      })
    } catch (error) {
      if (!signal.aborted) throw error
    } finally {
      signal.removeEventListener('abort', release)
    }
  }
  return working
}
