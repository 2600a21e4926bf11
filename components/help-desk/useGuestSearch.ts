import { useDebounceFn } from '@vueuse/core'
import type { RosterGuest } from '#shared/admission/model'
import { messageOf } from '#shared/problem'
import { isWorthSearching } from '#shared/search'
import { TYPING_PAUSE_MS } from '~/components/desk/table/rows'
import { usePhoneStore } from '~/stores/phone'
import { MAX_MATCHES, searchOnDevice, searchOnServer } from './guests'

interface Matches {
  /** What was searched for. */
  text: string
  guests: RosterGuest[]
  total: number
}

/** Searches as one types: the roster at once, and the server after a pause. */
export function useGuestSearch(typed: Ref<string>) {
  const phone = usePhoneStore()
  const text = computed(() => (isWorthSearching(typed.value) ? typed.value.trim() : ''))
  const matches = shallowRef<Matches>()
  const error = ref<string>()
  let fromServer = { text: '', guests: [] as RosterGuest[] }

  async function show(wanted: string): Promise<void> {
    try {
      const own = wanted ? await searchOnDevice(wanted) : undefined
      if (wanted !== text.value) return
      const more =
        fromServer.text === wanted ? fromServer.guests.filter(({ id }) => !own?.guests.some(guest => guest.id === id)) : []
      const guests = [...(own?.guests ?? []), ...more].slice(0, MAX_MATCHES)
      matches.value = own && { text: wanted, guests, total: Math.max(own.total, guests.length) }
      error.value = undefined
    } catch (fault) {
      error.value = messageOf(fault)
    }
  }

  /** Resolves to all the matches of the present text, or to nothing if it has changed meanwhile. */
  async function complete(): Promise<Matches | undefined> {
    const wanted = text.value
    if (wanted && fromServer.text !== wanted) {
      const guests = await searchOnServer(wanted)
      if (wanted === text.value) fromServer = { text: wanted, guests }
    }
    await show(wanted)
    return wanted === text.value ? matches.value : undefined
  }

  /** The same, but without waiting for the server if the roster has a match. */
  async function settle(): Promise<Matches | undefined> {
    await show(text.value)
    return matches.value?.text === text.value && matches.value.total > 0 ? matches.value : complete()
  }

  const completeSoon = useDebounceFn(complete, TYPING_PAUSE_MS)
  watch(text, wanted => {
    fromServer = { text: '', guests: [] }
    void show(wanted)
    void completeSoon()
  })
  watch(
    () => phone.stored.roster,
    () => show(text.value),
  )

  return reactive({ matches, error, settle })
}
