import { defineStore } from 'pinia'
import type { CallArgs, FileOperation, JsonOperation, OperationName } from '#shared/api/client'
import { messageOf } from '#shared/problem'
import type { Role } from '#shared/roles'
import { isForgotten, noteRefusal } from '#shared/sync/identities'
import { loadPhone, type Phone } from '~/offline/database'
import { sweepLocalStorage } from '~/offline/local-storage'
import { countItems } from '~/offline/outbox'
import * as sync from '~/offline/sync'

const HOMES: Partial<Record<Role, string>> = { organiser: '/organiser', help_desk: '/help-desk' }

/** This phone's identity and data: a reactive copy of IndexedDB, which stays the source of truth. */
export const usePhoneStore = defineStore('phone', () => {
  const stored = shallowRef<Phone>({})
  const counts = shallowRef({ unsent: 0, rejected: 0 })
  const storageFault = ref<string>()
  /** Until storage has answered once, nobody knows who this phone is. */
  const isLoaded = ref(false)

  const identity = computed(() => (stored.value.identity?.revoked ? undefined : stored.value.identity))
  const isUnknownToServer = computed(() => isForgotten(stored.value))
  const fair = computed(() => stored.value.fair)
  const timezone = computed(() => fair.value?.timezone ?? Intl.DateTimeFormat().resolvedOptions().timeZone)
  const home = computed(() => (!identity.value ? '/pair' : (HOMES[identity.value.role] ?? '/scan')))

  async function refresh(): Promise<void> {
    try {
      const [phone, itemCounts] = await Promise.all([loadPhone(), countItems()])
      if (JSON.stringify(phone) !== JSON.stringify(stored.value)) stored.value = phone
      counts.value = itemCounts
      if (!isLoaded.value) storageFault.value = undefined
      isLoaded.value = true
      sweepLocalStorage(phone)
    } catch (error) {
      storageFault.value = messageOf(error)
    }
  }

  function thenRefresh<Args extends unknown[]>(change: (...args: Args) => Promise<void>) {
    return async (...args: Args) => {
      await change(...args)
      await refresh()
    }
  }

  async function withToken<N extends OperationName, T>(
    [options]: CallArgs<N>,
    call: (...args: CallArgs<N>) => Promise<T>,
  ): Promise<T> {
    const caller = identity.value
    try {
      return await call(...([{ ...options, token: caller?.token }] as unknown as CallArgs<N>))
    } catch (error) {
      if (caller) await noteRefusal(sync.device, caller, error)
      throw error
    }
  }

  /** A request as this phone, for pages that need the network. */
  function api<N extends JsonOperation>(name: N, ...args: CallArgs<N>) {
    return withToken(args, (...signed) => sync.api(name, ...signed))
  }

  function fetchFile<N extends FileOperation>(name: N, ...args: CallArgs<N>) {
    return withToken(args, (...signed) => sync.api.file(name, ...signed))
  }

  return {
    stored,
    counts,
    storageFault,
    isLoaded,
    isUnknownToServer,
    identity,
    fair,
    timezone,
    home,
    refresh,
    api,
    fetchFile,
    pair: thenRefresh(sync.pair),
    chooseEvent: thenRefresh(sync.chooseEvent),
    returnToParked: thenRefresh(sync.returnToParked),
  }
})
