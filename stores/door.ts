import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { messageOf } from '#shared/errors'
import { checkIn as decideAndStore, type Verdict } from '~/offline/door'
import type { HeldBadge } from '~/offline/roster'
import { usePhoneStore } from './phone'
import { useSyncStore } from './sync'

/** Where this phone stands, and checking guests in there. */
export const useDoorStore = defineStore('door', () => {
  const phone = usePhoneStore()
  const sync = useSyncStore()
  const chosenGateId = useLocalStorage('foyer.gate', '')
  let settled = Promise.resolve()

  /** The invite's gate, else the one chosen on this phone, else the event's first. */
  const gate = computed(() => {
    const gates = phone.fair?.gates ?? []
    return gates.find(({ id }) => id === (phone.identity?.gateId ?? chosenGateId.value)) ?? gates[0]
  })

  async function checkIn(code: string, badge: HeldBadge | undefined): Promise<Verdict> {
    const { identity } = phone
    if (!identity?.eventId) throw new Error('There is no event to check guests in to yet. Create one at the desk.')
    await settled
    const done = await decideAndStore({ phone: phone.stored, identity, gate: gate.value, direction: 'in' }, code, badge)
    settled = done.settled
      .then(() => undefined, messageOf)
      .then(fault => {
        phone.storageFault = fault
        if (done.isUnsent) sync.sendSoon()
      })
    return done.verdict
  }

  return { chosenGateId, gate, checkIn }
})
