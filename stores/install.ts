import { useEventListener } from '@vueuse/core'
import { defineStore } from 'pinia'
import { Workbox } from 'workbox-window'

const UPDATE_CHECK_MS = 15 * 60 * 1000
const REGISTER_RETRY_MS = 10_000

/** The app on this phone: its service worker, its updates and its place on the home screen. */
export const useInstallStore = defineStore('install', () => {
  const isStored = ref(Boolean(navigator.serviceWorker?.controller))
  /** Why the app cannot be kept for offline. */
  const obstacle = ref<'insecure' | 'certificate' | 'unsupported'>()
  const hasUpdate = ref(false)
  const prompt = shallowRef<Event & { prompt: () => Promise<unknown> }>()

  const isInstalled = matchMedia('(display-mode: standalone)').matches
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
      if (registration?.active && !isStored.value) registration.active.postMessage({ type: 'CLAIM' })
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
    waiting.postMessage({ type: 'SKIP_WAITING' })
  }

  async function install(): Promise<void> {
    await prompt.value?.prompt()
    prompt.value = undefined
  }

  return { isStored, obstacle, hasUpdate, prompt, isInstalled, isIos, start, applyUpdate, install }
})
