import { computedAsync, useEventListener, useIntervalFn, useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import type { Seats } from '#shared/admission/model'
import { isSessionOpen, rulesAt } from '#shared/admission/rules'
import { seatsTaken } from '#shared/sync/seats'
import { serverNow } from '#shared/sync/store'
import { loadSeats } from '~/offline/database'
import { localKey } from '~/offline/local-storage'
import { usePhoneStore } from './phone'

const CLOCK_MS = 2000

/** Where this phone stands: its gate, and at a room's gate the session and the seats. None of it needs a network. */
export const useRoomStore = defineStore('room', () => {
  const phone = usePhoneStore()
  const chosenGateId = useLocalStorage(localKey('gate'), '')
  /** `insteadOf` is the session that the clock had chosen at the time. */
  const choice = useLocalStorage(localKey('session'), { id: '', insteadOf: '' })

  /** The invite's gate, else the one chosen on this phone, else the event's first. */
  const gate = computed(() => {
    const gates = phone.fair?.gates ?? []
    return gates.find(({ id }) => id === (phone.identity?.gateId ?? chosenGateId.value)) ?? gates[0]
  })
  const area = computed(() => phone.fair?.areas?.find(({ id }) => id === gate.value?.areaId))

  const clock = ref(Date.now())
  const readClock = () => void (clock.value = Date.now())
  useIntervalFn(readClock, CLOCK_MS)
  useEventListener(document, 'visibilitychange', readClock)
  const now = computed(() => (void clock.value, serverNow(phone.stored)))

  const rulesFor = (sessionId?: string) => phone.fair && gate.value && rulesAt(phone.fair, gate.value, now.value, sessionId)
  const programme = computed(() => phone.fair?.sessions?.filter(({ areaId }) => areaId === gate.value?.areaId) ?? [])
  const hasProgramme = computed(() => programme.value.length > 0)
  const choices = computed(() => programme.value.filter(session => phone.fair && isSessionOpen(session, now.value, phone.fair)))
  const automaticId = computed(() => rulesFor()?.session?.id ?? '')

  /** The holder's choice, or ''. It lapses when the clock moves on, so that a forgotten one does not last all day. */
  const chosenId = computed({
    get() {
      const { id, insteadOf } = choice.value
      return insteadOf === automaticId.value && choices.value.some(session => session.id === id) ? id : ''
    },
    set: id => (choice.value = { id, insteadOf: automaticId.value }),
  })
  const rules = computed(() => rulesFor(chosenId.value))
  const session = computed(() => rules.value?.session)

  const capacity = computed(() => rules.value?.capacity)
  // `phone.counts` is replaced after every write to the phone's storage.
  const counts = computedAsync(() => (capacity.value === undefined ? undefined : (void phone.counts, loadSeats())))
  const seats = computed((): Seats | undefined =>
    phone.fair && capacity.value !== undefined
      ? { taken: seatsTaken(counts.value, rules.value?.areaId ?? '', now.value, phone.fair), capacity: capacity.value }
      : undefined,
  )

  return { chosenGateId, gate, area, now, readClock, hasProgramme, choices, chosenId, rules, session, seats }
})
