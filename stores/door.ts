import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import type { Direction } from '#shared/admission/model'
import { messageOf } from '#shared/problem'
import type { Verdict } from '#shared/sync/check-in'
import * as doors from '~/offline/door'
import { localKey } from '~/offline/local-storage'
import type { HeldBadge } from '~/offline/roster'
import { usePhoneStore } from './phone'
import { useSyncStore } from './sync'

/** Where this phone stands, and checking guests in and out there. */
export const useDoorStore = defineStore('door', () => {
  const phone = usePhoneStore()
  const sync = useSyncStore()
  const chosenGateId = useLocalStorage(localKey('gate'), '')
  const direction = useLocalStorage<Direction>(localKey('direction'), 'in')
  let settled = Promise.resolve()

  /** The invite's gate, else the one chosen on this phone, else the event's first. */
  const gate = computed(() => {
    const gates = phone.fair?.gates ?? []
    return gates.find(({ id }) => id === (phone.identity?.gateId ?? chosenGateId.value)) ?? gates[0]
  })

  async function here(): Promise<doors.Door> {
    const { identity } = phone
    if (!identity?.eventId) throw new Error('There is no event to check guests in to yet. Create one at the desk.')
    await settled
    return { phone: phone.stored, identity, gate: gate.value, direction: direction.value }
  }

  /** The count catches up by itself, but "All sent" must not stand beside a verdict that is not. */
  async function countUnsent(): Promise<void> {
    if (phone.counts.unsent === 0) await phone.refresh()
  }

  async function checkIn(code: string, badge: HeldBadge | undefined): Promise<Verdict> {
    const done = await doors.checkIn(await here(), code, badge)
    settled = done.settled
      .then(() => undefined, messageOf)
      .then(fault => {
        phone.storageFault = fault
        if (done.isUnsent) sync.sendSoon()
      })
    if (done.isUnsent) await countUnsent()
    return done.verdict
  }

  async function admitAnyway(refusal: Verdict, reason: string): Promise<Verdict> {
    const verdict = await doors.admitAnyway(await here(), refusal, reason)
    await countUnsent()
    sync.sendSoon()
    return verdict
  }

  async function undo(verdict: Parameters<typeof doors.undo>[1]): Promise<void> {
    await doors.undo(await here(), verdict)
    await countUnsent()
    sync.sendSoon()
  }

  // Whoever gets this phone next must not find it checking guests out.
  watch(
    () => phone.identity?.id,
    (_, earlier) => earlier && (direction.value = 'in'),
  )

  return { chosenGateId, gate, direction, checkIn, admitAnyway, undo }
})
