import { promiseTimeout, until, useDocumentVisibility } from '@vueuse/core'
import type { InjectionKey } from 'vue'
import { Dashboard } from '#shared/api/dashboard'
import { messageOf } from '#shared/problem'
import { usePhoneStore } from '~/stores/phone'

const RETRY_MS = 500

interface LiveDashboard {
  /** A failure keeps the last data. */
  data?: Dashboard
  /** Whether `data` is known to be current. */
  isLive: boolean
  /** When it last was. */
  heardAt?: number
  error?: string
}

const KEY: InjectionKey<Readonly<LiveDashboard>> = Symbol('dashboard')

/** Follows one event for all of its pages. The server holds each request until there is news. */
export function provideDashboard(params: { event: string }): Readonly<LiveDashboard> {
  const phone = usePhoneStore()
  const visibility = useDocumentVisibility()
  const live = shallowReactive<LiveDashboard>({ isLive: false })
  let isOpen = true
  onScopeDispose(() => (isOpen = false))
  provide(KEY, live)

  async function follow(): Promise<void> {
    while (isOpen) {
      if (visibility.value === 'hidden' || !phone.identity) {
        live.isLive = false
        await until(() => visibility.value !== 'hidden' && !!phone.identity).toBe(true)
        continue
      }
      try {
        // Without a tag the answer comes at once, which ends a warning sooner.
        const data = await phone.api('GET /events/:event/dashboard', {
          params,
          query: { after: live.isLive ? live.data?.tag : '' },
        })
        if (data.tag !== live.data?.tag) live.data = data
        Object.assign(live, { isLive: true, heardAt: Date.now(), error: undefined })
      } catch (error) {
        Object.assign(live, { isLive: false, error: messageOf(error) })
        await promiseTimeout(RETRY_MS)
      }
    }
  }
  void follow()
  return live
}

export function useDashboard(): Readonly<LiveDashboard> {
  const live = inject(KEY)
  if (!live) throw new Error("useDashboard works only on an event's pages.")
  return live
}
