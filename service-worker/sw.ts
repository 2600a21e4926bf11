import { clientsClaim } from 'workbox-core'
import { cleanupOutdatedCaches, createHandlerBoundToURL, precacheAndRoute } from 'workbox-precaching'
import { NavigationRoute, registerRoute } from 'workbox-routing'
import type { WorkerMessage } from '../offline/service-worker-messages'
import { drain, SYNC_TAG } from '../offline/sync'
import { keepWhenWanted } from './late-file'

declare const self: ServiceWorkerGlobalScope

const files = self.__WB_MANIFEST.map(file => (typeof file === 'string' ? { url: file } : file))
const secondReader = files.find(({ url }) => url.includes('second-reader'))
const storeSecondReader = keepWhenWanted(secondReader?.url ?? '')

precacheAndRoute(files.filter(file => file !== secondReader))
cleanupOutdatedCaches()
registerRoute(new NavigationRoute(createHandlerBoundToURL('/'), { denylist: [/^\/api\//, /^\/trust/] }))
clientsClaim()

// Where the browser can, the API bypasses this worker, so that a door's question does not wait for it to wake.
self.addEventListener('install', event => {
  const install = event as ExtendableEvent & { addRoutes?: (rule: object) => Promise<void> }
  install.addRoutes?.({ condition: { urlPattern: '/api/*' }, source: 'network' }).catch(() => undefined)
})

self.addEventListener('message', event => {
  const type: WorkerMessage | undefined = event.data?.type
  const reply = (isDone: boolean) => () => event.ports[0]?.postMessage(isDone)
  // An update waits for a tap.
  if (type === 'SKIP_WAITING') void self.skipWaiting()
  if (type === 'CLAIM') event.waitUntil(self.clients.claim())
  if (type === 'FETCH_SECOND_READER') event.waitUntil(storeSecondReader().then(reply(true), reply(false)))
})

self.addEventListener('sync', event => {
  const sync = event as ExtendableEvent & { tag: string }
  if (sync.tag !== SYNC_TAG) return
  // Failing makes the browser try again later.
  const sendAll = async () => {
    const isEmpty = [await drain('items'), await drain('pictures')].every(Boolean)
    if (!isEmpty) throw new Error('The outbox still has items to send.')
  }
  sync.waitUntil(sendAll())
})
