import { clientsClaim } from 'workbox-core'
import { cleanupOutdatedCaches, createHandlerBoundToURL, precacheAndRoute } from 'workbox-precaching'
import { NavigationRoute, registerRoute } from 'workbox-routing'
import { loadPhone, type Phone } from '../offline/database'
import type { WorkerMessage } from '../offline/service-worker-messages'
import { drain, SYNC_TAG } from '../offline/sync'
import { isDeskFile, usesDesk } from '../shared/desk'
import { keepWhenWanted } from './late-files'

declare const self: ServiceWorkerGlobalScope

const files = self.__WB_MANIFEST.map(file => (typeof file === 'string' ? { url: file } : file))
const paths = files.map(({ url }) => url)
const isSecondReader = (path: string) => path.includes('_nuxt/second-reader')
const secondReader = keepWhenWanted('foyer-late', paths, isSecondReader)
const desk = keepWhenWanted('foyer-desk', paths, isDeskFile)

precacheAndRoute(files.filter(({ url }) => !isSecondReader(url) && !isDeskFile(url)))
cleanupOutdatedCaches()
registerRoute(new NavigationRoute(createHandlerBoundToURL('/'), { denylist: [/^\/api\//, /^\/trust/] }))
clientsClaim()

// Where the browser can, the API bypasses this worker, so that a door's question does not wait for it to wake.
self.addEventListener('install', event => {
  const install = event as ExtendableEvent & { addRoutes?: (rule: object) => Promise<void> }
  install.addRoutes?.({ condition: { urlPattern: '/api/*' }, source: 'network' }).catch(() => undefined)
})

// An update is not ready until it has the new desk, or an organiser who took it would have none offline.
self.addEventListener('install', event => {
  const storeDeskIfUsed = async () => {
    const { identity, parked } = await loadPhone().catch((): Phone => ({}))
    if (usesDesk((parked ?? identity)?.role)) await desk.store()
  }
  event.waitUntil(storeDeskIfUsed())
})

// The tab that takes an update reloads. Any other runs the old app on, and may yet open the old desk.
self.addEventListener('activate', event => {
  const tabs = self.clients.matchAll({ type: 'window', includeUncontrolled: true })
  event.waitUntil(tabs.then(({ length }) => (length > 1 ? undefined : desk.prune())))
})

self.addEventListener('message', event => {
  const type: WorkerMessage | undefined = event.data?.type
  const reply = (isDone: boolean) => () => event.ports[0]?.postMessage(isDone)
  // An update waits for a tap.
  if (type === 'SKIP_WAITING') void self.skipWaiting()
  if (type === 'CLAIM') event.waitUntil(self.clients.claim())
  if (type === 'FETCH_SECOND_READER')
    event.waitUntil(secondReader.store().then(secondReader.prune).then(reply(true), reply(false)))
  if (type === 'FETCH_DESK') event.waitUntil(desk.store().then(reply(true), reply(false)))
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
