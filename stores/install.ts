import { useEventListener, useTimeoutPoll, whenever } from '@vueuse/core'
import { defineStore } from 'pinia'
import { Workbox } from 'workbox-window'
import { fetchSecondReader, type WorkerMessage } from '~/offline/service-worker-messages'
import { usePhoneStore } from './phone'

const UPDATE_CHECK_MS = 15 * 60 * 1000
const REGISTER_RETRY_MS = 10_000
// The second decoder weighs megabytes, and must not delay a new phone's first scan.
const SECOND_READER_AFTER_MS = 7000

/** The app on this phone: its service worker, its updates and its place on the home screen. */
export const useInstallStore = defineStore('install', () => {
  const isStored = ref(Boolean(navigator.serviceWorker?.controller))
  /** Why the app cannot be stored for offline use. */
  const offlineProblem = ref<'insecure' | 'certificate' | 'unsupported'>()
  const isSecondReaderStored = ref(false)
  const hasUpdate = ref(false)
  const prompt = shallowRef<Event & { prompt: () => Promise<unknown> }>()

  // An iPhone's home-screen app may call its display mode `fullscreen`.
  const isInstalled =
    matchMedia('(display-mode: standalone)').matches || ('standalone' in navigator && navigator.standalone === true)
  // An iPad calls itself a Mac.
  const isIos = /iPhone|iPad/.test(navigator.userAgent) || (/Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 1)

  function start(): void {
    useEventListener(window, 'beforeinstallprompt', (event: Event) => {
      event.preventDefault()
      prompt.value = event as typeof prompt.value
    })
    if (!isSecureContext) offlineProblem.value = 'insecure'
    else if (!navigator.serviceWorker) offlineProblem.value = 'unsupported'
    // A service worker would serve old code in place of a hot reload.
    else if (!import.meta.dev) void register()

    // Asks the browser not to evict the outbox. Chrome refuses until the app is installed or much used, so once is not enough.
    const phone = usePhoneStore()
    const persistStorage = () => void navigator.storage?.persist?.().catch(() => undefined)
    useEventListener(window, 'appinstalled', persistStorage)
    whenever(() => phone.identity?.id, persistStorage, { immediate: true })

    // Staff fetch the second decoder in advance. A guest may be on mobile data, and gets it only when the first fails on a picture.
    const shouldFetch = () => isStored.value && !isSecondReaderStored.value && (phone.identity?.role ?? 'guest') !== 'guest'
    const fetching = useTimeoutPoll(
      () =>
        fetchSecondReader().then(
          () => void (isSecondReaderStored.value = true),
          () => undefined,
        ),
      SECOND_READER_AFTER_MS,
      { immediate: false },
    )
    watch(shouldFetch, wanted => (wanted ? fetching.resume() : fetching.pause()), { immediate: true })
  }

  async function register(): Promise<void> {
    const workbox = new Workbox('/sw.js')
    const tryAgain = () => isStored.value || setTimeout(register, REGISTER_RETRY_MS)
    workbox.addEventListener('controlling', () => (isStored.value = true))
    workbox.addEventListener('waiting', () => (hasUpdate.value = true))
    // A first install that the network cut short.
    workbox.addEventListener('redundant', tryAgain)
    try {
      const registration = await workbox.register()
      // A forced reload bypasses the worker, although it holds the app.
      if (registration?.active && !isStored.value) registration.active.postMessage({ type: 'CLAIM' satisfies WorkerMessage })
      setInterval(() => workbox.update().catch(() => undefined), UPDATE_CHECK_MS)
    } catch (error) {
      if (error instanceof DOMException && error.name === 'SecurityError') offlineProblem.value = 'certificate'
      else tryAgain()
    }
  }

  /** Activates the waiting service worker, and reloads only this tab. */
  async function applyUpdate(): Promise<void> {
    const waiting = (await navigator.serviceWorker.getRegistration())?.waiting
    if (!waiting) return location.reload()
    navigator.serviceWorker.addEventListener('controllerchange', () => location.reload())
    waiting.postMessage({ type: 'SKIP_WAITING' satisfies WorkerMessage })
  }

  async function install(): Promise<void> {
    await prompt.value?.prompt()
    prompt.value = undefined
  }

  return { isStored, isSecondReaderStored, offlineProblem, hasUpdate, prompt, isInstalled, isIos, start, applyUpdate, install }
})
