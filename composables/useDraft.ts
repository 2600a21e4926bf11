import { useLocalStorage } from '@vueuse/core'
import { usePhoneStore } from '~/stores/phone'

/** What is being typed into a form. It survives a reload, and belongs to the identity that typed it. */
export function useDraft<T extends Record<string, string>>(subject: string, blank: T) {
  const key = `foyer.draft.${usePhoneStore().identity?.id ?? 'visitor'}.${subject}`
  const draft = useLocalStorage<T>(key, { ...blank }, { writeDefaults: false, mergeDefaults: true, flush: 'sync' })

  function discard(): void {
    draft.value = { ...blank }
    localStorage.removeItem(key)
  }

  return { draft, discard }
}
