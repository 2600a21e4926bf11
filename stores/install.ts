import { useEventListener, useTimeoutPoll, whenever } from '@vueuse/core'
import { defineStore } from 'pinia'
import { Workbox } from 'workbox-window'
import { usesDesk } from '#shared/desk'
import { fetchDesk, fetchSecondReader, type WorkerMessage } from '~/offline/service-worker-messages'
import { usePhoneStore } from './phone'

const UPDATE_CHECK_MS = 15 * 60 * 1000
const REGISTER_RETRY_MS = 10_000
const DESK_RETRY_MS = 5000
// The second decoder weighs megabytes, and must not delay a new phone's first scan.
const SECOND_READER_AFTER_MS = 7000

/** The app on this phone: its service worker, its updates and its place on the home screen. */
export const useInstallStore = defineStore('install', () => {
  const phone = usePhoneStore()
  const isControlled = ref(Boolean(navigator.serviceWorker?.controller))
  const needsDesk = computed(() => usesDesk(phone.identity?.role))
  const isDeskStored = ref(false)
  /** All of the app that this role uses opens without a network. */
  const isStored = computed(() => isControlled.value && (isDeskStored.value || !needsDesk.value))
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
    const persistStorage = () => void navigator.storage?.persist?.().catch(() => undefined)
    useEventListener(window, 'appinstalled', persistStorage)
    whenever(() => phone.identity?.id, persistStorage, { immediate: true })

    // Staff fetch the second decoder in advance. A guest may be on mobile data, and gets it only when the first fails on a picture.
    const isStaff = () => (phone.identity?.role ?? 'guest') !== 'guest'
    storeWhile(isStaff, isSecondReaderStored, fetchSecondReader, SECOND_READER_AFTER_MS)
    storeWhile(() => needsDesk.value, isDeskStored, fetchDesk, DESK_RETRY_MS, true)
  }

  /** Tries every `everyMs`, for as long as the files are wanted and missing. */
  function storeWhile(
    isWanted: () => boolean,
    isDone: Ref<boolean>,
    store: () => Promise<void>,
    everyMs: number,
    startsAtOnce = false,
  ): void {
    const attempt = () =>
      store().then(
        () => void (isDone.value = true),
        () => undefined,
      )
    const poll = useTimeoutPoll(attempt, everyMs, { immediate: false, immediateCallback: startsAtOnce })
    watch(
      () => isControlled.value && !isDone.value && isWanted(),
      shouldStore => (shouldStore ? poll.resume() : poll.pause()),
      { immediate: true },
    )
  }

  async function register(): Promise<void> {
    const workbox = new Workbox('/sw.js')
    const tryAgain = () => isControlled.value || setTimeout(register, REGISTER_RETRY_MS)
    workbox.addEventListener('controlling', () => (isControlled.value = true))
    workbox.addEventListener('waiting', () => (hasUpdate.value = true))
    // A first install that the network cut short.
    workbox.addEventListener('redundant', tryAgain)
    try {
      const registration = await workbox.register()
      // A forced reload bypasses the worker, although it holds the app.
      if (registration?.active && !isControlled.value) registration.active.postMessage({ type: 'CLAIM' satisfies WorkerMessage })
      setInterval(checkForUpdate, UPDATE_CHECK_MS)
    } catch (error) {
      if (error instanceof DOMException && error.name === 'SecurityError') offlineProblem.value = 'certificate'
      else tryAgain()
    }
  }

  function checkForUpdate(): void {
    navigator.serviceWorker
      ?.getRegistration()
      .then(registration => registration?.update())
      .catch(() => undefined)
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

  return {
    isStored,
    isSecondReaderStored,
    offlineProblem,
    hasUpdate,
    prompt,
    isInstalled,
    isIos,
    start,
    checkForUpdate,
    applyUpdate,
    install,
  }
})
