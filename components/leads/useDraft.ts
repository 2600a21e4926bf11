import { useLocalStorage } from '@vueuse/core'
import { draftName, localKey, type DraftSubject } from '~/offline/local-storage'
import { usePhoneStore } from '~/stores/phone'

/** What is being typed into a form. It survives a reload, and belongs to the identity that typed it. */
export function useDraft<T extends object>(subject: DraftSubject, blank: T) {
  const name = draftName(usePhoneStore().identity, subject)
  const draft = useLocalStorage<T>(localKey(name), structuredClone(blank), {
    writeDefaults: false,
    mergeDefaults: true,
    flush: 'sync',
  })

  function discard(): void {
    draft.value = structuredClone(blank)
    localStorage.removeItem(localKey(name))
  }

  /** A plain copy, which IndexedDB can store. */
  const snapshot = (): T => JSON.parse(JSON.stringify(draft.value))

  return { draft, snapshot, discard }
}
