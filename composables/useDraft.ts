import { useLocalStorage } from '@vueuse/core'
import { usePhoneStore } from '~/stores/phone'

/** What is being typed into a form. It survives a reload, and belongs to the identity that typed it. */
export function useDraft<T extends object>(subject: string, blank: T) {
  const key = `foyer.draft.${usePhoneStore().identity?.id ?? 'visitor'}.${subject}`
  const draft = useLocalStorage<T>(key, structuredClone(blank), { writeDefaults: false, mergeDefaults: true, flush: 'sync' })

  function discard(): void {
    draft.value = structuredClone(blank)
    localStorage.removeItem(key)
  }

  /** A plain copy, which IndexedDB can store. */
  const snapshot = (): T => JSON.parse(JSON.stringify(draft.value))

  return { draft, snapshot, discard }
}
