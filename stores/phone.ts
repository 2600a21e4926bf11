import { defineStore } from 'pinia'
import type * as v from 'valibot'
import { messageOf } from '#shared/errors'
import { isForgotten } from '~/offline/earlier'
import * as identities from '~/offline/identity'
import { sweepLocalStorage } from '~/offline/local-storage'
import { loadPhone, type Phone } from '~/offline/meta'
import { countItems } from '~/offline/outbox'
import { request, RequestFailure, type Call } from '~/offline/request'

/** Who this phone is and what it holds: a view of its storage, never the record. */
export const usePhoneStore = defineStore('phone', () => {
  const stored = shallowRef<Phone>({})
  const counts = shallowRef({ unsent: 0, rejected: 0 })
  const storageFault = ref<string>()
  /** Until storage has answered once, nobody knows who this phone is. */
  const isLoaded = ref(false)

  const identity = computed(() => (stored.value.identity?.revoked ? undefined : stored.value.identity))
  const isUnknown = computed(() => isForgotten(stored.value))
  const fair = computed(() => stored.value.fair)
  const timezone = computed(() => fair.value?.timezone ?? Intl.DateTimeFormat().resolvedOptions().timeZone)
  const home = computed(() => (!identity.value ? '/pair' : identity.value.role === 'organiser' ? '/organiser' : '/scan'))

  async function refresh(): Promise<void> {
    try {
      const [phone, counted] = await Promise.all([loadPhone(), countItems()])
      if (JSON.stringify(phone) !== JSON.stringify(stored.value)) stored.value = phone
      counts.value = counted
      if (!isLoaded.value) storageFault.value = undefined
      isLoaded.value = true
      sweepLocalStorage(phone)
    } catch (error) {
      storageFault.value = messageOf(error)
    }
  }

  function refreshing<Args extends unknown[]>(change: (...args: Args) => Promise<void>) {
    return async (...args: Args) => {
      await change(...args)
      await refresh()
    }
  }

  /** A request as this phone, for pages that need the network. */
  async function ask<T>(call: Call, schema: v.GenericSchema<unknown, T>): Promise<T> {
    const asker = identity.value
    try {
      return await request({ ...call, token: asker?.token }, schema)
    } catch (error) {
      if (asker && error instanceof RequestFailure && error.kind === 'unauthorised')
        await identities.markRefused(asker.id, error.code)
      throw error
    }
  }

  return {
    stored,
    counts,
    storageFault,
    isLoaded,
    isUnknown,
    identity,
    fair,
    timezone,
    home,
    refresh,
    ask,
    pair: refreshing(identities.pair),
    chooseEvent: refreshing(identities.chooseEvent),
    returnToParked: refreshing(identities.returnToParked),
  }
})
