import { registerRoute } from 'workbox-routing'

const CACHE = 'foyer-late'

/** A file too heavy to hold up the install. It is stored when first wanted; the function returned does that. */
export function keepWhenWanted(path: string): () => Promise<void> {
  const url = new URL(path, location.href).href
  let storing: Promise<void> | undefined

  async function store(): Promise<void> {
    const cache = await caches.open(CACHE)
    if (await cache.match(url)) return
    const response = await fetch(url, { redirect: 'error' })
    // A Wi-Fi login page answers 200 too.
    if (!response.ok || !response.headers.get('content-type')?.includes('javascript')) throw new Error(`${path} did not arrive.`)
    await cache.put(url, response)
    await Promise.all((await cache.keys()).map(old => old.url !== url && cache.delete(old)))
  }

  const ensure = () => (storing ??= store().finally(() => (storing = undefined)))
  registerRoute(url, async () => (await ensure().then(() => caches.match(url))) ?? Response.error())
  return ensure
}
