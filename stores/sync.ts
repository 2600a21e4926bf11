import { useEventListener, useIntervalFn, whenever } from '@vueuse/core'
import { defineStore } from 'pinia'
import { messageOf } from '#shared/problem'
import { newItem, type Payload } from '#shared/sync/items'
import { coalesce } from '#shared/sync/send'
import { hasOfflineData, serverNow } from '#shared/sync/store'
import { newId, onChange } from '~/offline/database'
import { commit } from '~/offline/outbox'
import { api, device, drain, pull, SYNC_TAG } from '~/offline/sync'
import { useInstallStore } from './install'
import { usePhoneStore } from './phone'

const SEND_EVERY_MS = 2000
const PULL_EVERY_MS = 4000
// A guest decides no admissions, so their data may be a minute old.
const GUEST_PULL_EVERY_MS = 60_000

/** Sends the outbox and pulls changes while a page is open. A browser without Background Sync syncs only here. */
export const useSyncStore = defineStore('sync', () => {
  const phone = usePhoneStore()
  const isOnline = ref(navigator.onLine)

  const inBackground = (work: () => Promise<unknown>) =>
    coalesce(async () => {
      await work().catch((error: unknown) => (phone.storageFault = messageOf(error)))
      isOnline.value = api.isHealthy()
    })

  const sendPictures = inBackground(() => drain('pictures'))
  const send = inBackground(async () => {
    await drain('items')
    if (api.isHealthy()) void sendPictures()
  })
  const pullChanges = inBackground(pull)

  /** A new item's id, and its time by the server's clock. */
  function stamp(): { id: string; writtenAt: string } {
    return { id: newId(), writtenAt: new Date(serverNow(phone.stored)).toISOString() }
  }

  function syncNow(): void {
    void send()
    void pullChanges()
  }

  /** Call after a write. The service worker takes over if this page closes first. */
  function sendSoon(): void {
    void send()
    void navigator.serviceWorker?.ready
      .then(registration => (registration as { sync?: { register: (tag: string) => Promise<void> } }).sync?.register(SYNC_TAG))
      .catch(() => undefined)
  }

  /** Resolves once the item is on disk. */
  async function queue(payload: Payload, picture?: { payload: Payload; bytes: ArrayBuffer }): Promise<void> {
    const items = [payload, ...(picture ? [picture.payload] : [])].map(one => newItem(phone.identity, one))
    await commit(items, picture && { id: picture.payload.body.id, bytes: picture.bytes })
    phone.storageFault = undefined
    await phone.refresh()
    sendSoon()
  }

  function start(): void {
    const install = useInstallStore()
    device.isAppStored = () => install.isStored
    // The desk hears of it at once, since the holder puts the phone away on seeing "Ready for offline".
    whenever(() => install.isStored && !!phone.identity?.eventId && hasOfflineData(phone.stored), pullChanges)
    onChange(phone.refresh)
    useEventListener('online', syncNow)
    useEventListener('offline', () => (isOnline.value = false))
    useEventListener(document, 'visibilitychange', () => {
      if (!document.hidden) syncNow()
      else if (phone.counts.unsent > 0) sendSoon()
    })
    useIntervalFn(() => phone.counts.unsent > 0 && send(), SEND_EVERY_MS)
    useIntervalFn(
      () => document.hidden || pullChanges(),
      () => (phone.identity?.role === 'guest' && isOnline.value ? GUEST_PULL_EVERY_MS : PULL_EVERY_MS),
    )
    watch([() => phone.identity?.id, () => phone.identity?.eventId], syncNow, { immediate: true })
    if (phone.counts.unsent > 0) sendSoon()
  }

  return { isOnline, start, syncNow, sendSoon, stamp, queue }
})
