import { useLocalStorage } from '@vueuse/core'
import { defineStore, storeToRefs } from 'pinia'
import type { Direction } from '#shared/admission/model'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import type { Verdict } from '#shared/sync/check-in'
import * as doors from '~/offline/door'
import { localKey } from '~/offline/local-storage'
import type { HeldBadge } from '~/offline/roster'
import { usePhoneStore } from './phone'
import { useRoomStore } from './room'
import { useSyncStore } from './sync'

/** Checking guests in and out. */
export const useDoorStore = defineStore('door', () => {
  const phone = usePhoneStore()
  const sync = useSyncStore()
  const room = useRoomStore()
  const { gate, chosenGateId } = storeToRefs(room)
  const direction = useLocalStorage<Direction>(localKey('direction'), 'in')
  // Not a mutex: a verdict is shown before its last write ends, and only the next action waits for that write.
  let pendingWrite = Promise.resolve()

  async function currentDoor(): Promise<doors.Door> {
    const { identity } = phone
    if (!identity?.eventId) throw new Error(t('door.noEvent'))
    await pendingWrite
    room.readClock()
    return { phone: phone.stored, identity, gate: gate.value, direction: direction.value, sessionId: room.chosenId || undefined }
  }

  /** The count updates by itself soon after, but "All sent" must never show beside an unsent verdict. */
  async function refreshUnsentCount(): Promise<void> {
    if (phone.counts.unsent === 0) await phone.refresh()
  }

  async function checkIn(code: string, badge: HeldBadge | undefined): Promise<Verdict> {
    const result = await doors.checkIn(await currentDoor(), code, badge)
    pendingWrite = result.settled
      .then(() => undefined, messageOf)
      .then(fault => {
        phone.storageFault = fault
        if (result.isUnsent) sync.sendSoon()
      })
    if (result.isUnsent) await refreshUnsentCount()
    return result.verdict
  }

  async function admitAnyway(refusal: Verdict, reason: string): Promise<Verdict> {
    const verdict = await doors.admitAnyway(await currentDoor(), refusal, reason)
    await refreshUnsentCount()
    sync.sendSoon()
    return verdict
  }

  async function undo(verdict: Parameters<typeof doors.undo>[1]): Promise<void> {
    await doors.undo(await currentDoor(), verdict)
    await refreshUnsentCount()
    sync.sendSoon()
  }

  // Whoever gets this phone next must not find it checking guests out.
  watch(
    () => phone.identity?.id,
    (_, previous) => previous && (direction.value = 'in'),
  )

  return { chosenGateId, gate, direction, checkIn, admitAnyway, undo }
})
