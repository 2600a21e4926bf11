import { registerRoute } from 'workbox-routing'

export interface LateFiles {
  /** Stores those that are missing. */
  store: () => Promise<void>
  /** Removes those of other releases. */
  prune: () => Promise<void>
}

/** Files that not every phone needs, or that must not hold up the install. When one is first wanted, all are stored. */
export function keepWhenWanted(cacheName: string, paths: string[], isOfKind: (path: string) => boolean): LateFiles {
  const urls = paths.map(path => new URL(path, location.href).href).filter(isOfKind)
  let storing: Promise<void> | undefined

  async function storeOne(url: string): Promise<void> {
    const cache = await caches.open(cacheName)
    if (await cache.match(url, { ignoreVary: true })) return
    const response = await fetch(url, { redirect: 'error' })
    // A Wi-Fi login page answers 200 too.
    if (!response.ok || !/javascript|css/.test(response.headers.get('content-type') ?? ''))
      throw new Error(`${url} did not arrive.`)
    await cache.put(url, response)
  }

  async function storeAll(): Promise<void> {
    await Promise.all(urls.map(storeOne))
  }

  async function prune(): Promise<void> {
    const cache = await caches.open(cacheName)
    await Promise.all((await cache.keys()).map(old => urls.includes(old.url) || cache.delete(old)))
  }

  const store = () => (storing ??= storeAll().finally(() => (storing = undefined)))

  registerRoute(
    ({ sameOrigin, url }) => sameOrigin && isOfKind(url.pathname),
    async ({ request }) => {
      if (urls.includes(request.url)) await store()
      // A page of another release asks for its own files.
      return (await caches.match(request.url, { cacheName, ignoreVary: true })) ?? fetch(request)
    },
  )
  return { store, prune }
}
