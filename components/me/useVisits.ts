import { useLocalStorage } from '@vueuse/core'
import { localKey } from '~/offline/local-storage'
import { usePhoneStore } from '~/stores/phone'

interface Visit {
  standId: string
  at: number
  note: string
}

/** The stands that a guest scanned, newest first, with their own notes. These never leave the phone. */
export function useVisits() {
  const { identity } = usePhoneStore()
  // By event and not by device, so that a guest who came by the poster keeps them after pairing with a personal invite.
  const visits = useLocalStorage<Visit[]>(localKey(`visits.${identity?.eventId}`), [], { writeDefaults: false, flush: 'sync' })

  function addVisit(standId: string): void {
    if (identity?.role === 'guest' && !visits.value.some(visit => visit.standId === standId))
      visits.value.unshift({ standId, at: Date.now(), note: '' })
  }

  return { visits, addVisit }
}
