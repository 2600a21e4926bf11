import { promiseTimeout, until, useDocumentVisibility } from '@vueuse/core'
import type { InjectionKey } from 'vue'
import type { Dashboard } from '#shared/api/dashboard'
import { messageOf } from '#shared/problem'
import { usePhoneStore } from '~/stores/phone'

/** The event that an organiser's page is about, as the API's `params` and as a page's path. */
export function useDesk() {
  const eventId = String(useRoute().params.event)
  return { eventId, params: { event: eventId }, page: `/organiser/events/${encodeURIComponent(eventId)}` }
}

/** Whether a link opens on this computer only, and so is no use on a sign or on another phone. */
export function isLocalUrl(url: string | undefined): boolean {
  return /^https?:\/\/(localhost\b|127\.|\[::1\])/.test(url ?? '')
}

const RETRY_MS = 500

interface LiveDashboard {
  /** A failure keeps the last data. */
  data?: Dashboard
  /** Whether `data` is known to be current. */
  isLive: boolean
  /** When the server last replied. */
  updatedAt?: number
  error?: string
}

const KEY: InjectionKey<Readonly<LiveDashboard>> = Symbol('dashboard')

/** Long-polls the dashboard of one event, once for all of its pages. */
export function provideDashboard(params: { event: string }): Readonly<LiveDashboard> {
  const phone = usePhoneStore()
  const visibility = useDocumentVisibility()
  const live = shallowReactive<LiveDashboard>({ isLive: false })
  let isOpen = true
  onScopeDispose(() => (isOpen = false))
  provide(KEY, live)

  async function poll(): Promise<void> {
    while (isOpen) {
      if (visibility.value === 'hidden' || !phone.identity) {
        live.isLive = false
        await until(() => visibility.value !== 'hidden' && !!phone.identity).toBe(true)
        continue
      }
      try {
        // Without a tag the server replies at once, so the "not live" warning clears sooner.
        const data = await phone.api('GET /events/:event/dashboard', {
          params,
          query: { after: live.isLive ? live.data?.tag : '' },
        })
        if (data.tag !== live.data?.tag) live.data = data
        Object.assign(live, { isLive: true, updatedAt: Date.now(), error: undefined })
      } catch (error) {
        Object.assign(live, { isLive: false, error: messageOf(error) })
        await promiseTimeout(RETRY_MS)
      }
    }
  }
  void poll()
  return live
}

export function useDashboard(): Readonly<LiveDashboard> {
  const live = inject(KEY)
  if (!live) throw new Error("useDashboard works only on an event's pages.")
  return live
}
