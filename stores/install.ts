import { useEventListener, useTimeoutPoll, whenever } from '@vueuse/core'
import { defineStore } from 'pinia'
import { Workbox } from 'workbox-window'
import type { WorkerMessage } from '~/offline/service-worker-messages'
import { fetchSecondReader } from '~/scanner/second-reader-download'
import { usePhoneStore } from './phone'

const UPDATE_CHECK_MS = 15 * 60 * 1000
const REGISTER_RETRY_MS = 10_000
// The second decoder is megabytes, which must not stand between a new phone and its first scan.
const SECOND_READER_AFTER_MS = 7000

/** The app on this phone: its service worker, its updates and its place on the home screen. */
export const useInstallStore = defineStore('install', () => {
  const isStored = ref(Boolean(navigator.serviceWorker?.controller))
  /** Why the app cannot be kept for offline. */
  const obstacle = ref<'insecure' | 'certificate' | 'unsupported'>()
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
    if (!isSecureContext) obstacle.value = 'insecure'
    else if (!navigator.serviceWorker) obstacle.value = 'unsupported'
    else void register()

    // Asks the browser not to evict the outbox. Chrome refuses until the app is installed or much used, so once is not enough.
    const phone = usePhoneStore()
    const keepStorage = () => void navigator.storage?.persist?.().catch(() => undefined)
    useEventListener(window, 'appinstalled', keepStorage)
    whenever(() => phone.identity?.id, keepStorage, { immediate: true })

    // Staff fetch it ahead of need. A guest may be on mobile data, and gets it only for a picture that defeats the first.
    const isWanted = () => isStored.value && !isSecondReaderStored.value && (phone.identity?.role ?? 'guest') !== 'guest'
    const fetching = useTimeoutPoll(
      () =>
        fetchSecondReader().then(
          () => void (isSecondReaderStored.value = true),
          () => undefined,
        ),
      SECOND_READER_AFTER_MS,
      { immediate: false },
    )
    watch(isWanted, wanted => (wanted ? fetching.resume() : fetching.pause()), { immediate: true })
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
      if (error instanceof DOMException && error.name === 'SecurityError') obstacle.value = 'certificate'
      else tryAgain()
    }
  }

  /** Reloads this tab alone. */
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

  return { isStored, isSecondReaderStored, obstacle, hasUpdate, prompt, isInstalled, isIos, start, applyUpdate, install }
})
