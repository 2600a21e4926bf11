import { useEventListener, useIntervalFn } from '@vueuse/core'
import { defineStore } from 'pinia'
import { messageOf } from '#shared/errors'
import { onChange } from '~/offline/changes'
import { drain, SYNC_TAG } from '~/offline/drain'
import { newId } from '~/offline/ids'
import { serverNow } from '~/offline/meta'
import { commit, commitWithPicture, newItem } from '~/offline/outbox'
import { pull } from '~/offline/pull'
import type { Payload } from '~/offline/records'
import { linkIsHealthy } from '~/offline/request'
import { usePhoneStore } from './phone'

const SEND_EVERY_MS = 2000
const PULL_EVERY_MS = 4000
// Only a door's answers depend on being up to the second.
const GUEST_PULL_EVERY_MS = 60_000

/** Keeps the outbox draining and the roster fresh while a page is open. Where there is no Background Sync, this is all there is. */
export const useSyncStore = defineStore('sync', () => {
  const phone = usePhoneStore()
  const isOnline = ref(navigator.onLine)

  /** A call during a run brings one more run after it, and no pile of them. */
  function inTurn(work: () => Promise<unknown>): () => Promise<void> {
    let wanted = false
    let running = false
    return async () => {
      wanted = true
      if (running) return
      running = true
      while (wanted) {
        wanted = false
        await work().catch((error: unknown) => (phone.storageFault = messageOf(error)))
        isOnline.value = linkIsHealthy()
      }
      running = false
    }
  }

  const sendPictures = inTurn(() => drain('pictures'))
  const send = inTurn(async () => {
    await drain('words')
    if (linkIsHealthy()) void sendPictures()
  })
  const fetchNews = inTurn(pull)

  /** What is stamped on an item: the time by the server's clock, and an id. */
  function stamp(): { id: string; writtenAt: string } {
    return { id: newId(), writtenAt: new Date(serverNow(phone.stored)).toISOString() }
  }

  function syncNow(): void {
    void send()
    void fetchNews()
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
    const item = newItem(phone.identity, payload)
    await (picture ? commitWithPicture(item, newItem(phone.identity, picture.payload), picture.bytes) : commit(item))
    phone.storageFault = undefined
    await phone.refresh()
    sendSoon()
  }

  function start(): void {
    onChange(phone.refresh)
    useEventListener('online', syncNow)
    useEventListener('offline', () => (isOnline.value = false))
    useEventListener(document, 'visibilitychange', () => {
      if (!document.hidden) syncNow()
      else if (phone.counts.unsent > 0) sendSoon()
    })
    useIntervalFn(() => phone.counts.unsent > 0 && send(), SEND_EVERY_MS)
    useIntervalFn(
      () => document.hidden || fetchNews(),
      () => (phone.identity?.role === 'guest' && isOnline.value ? GUEST_PULL_EVERY_MS : PULL_EVERY_MS),
    )
    watch([() => phone.identity?.id, () => phone.identity?.eventId], syncNow, { immediate: true })
    if (phone.counts.unsent > 0) sendSoon()
  }

  return { isOnline, start, syncNow, sendSoon, stamp, queue }
})
