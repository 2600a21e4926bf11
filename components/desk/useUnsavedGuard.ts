import { useEventListener } from '@vueuse/core'
import type { InjectionKey } from 'vue'
import { useConfirm } from '~/components/ui/useConfirm'

interface Form {
  hasChanges: () => boolean
  /** The side panel that it is in. */
  panel: symbol | undefined
  /** Its changes were given up, so nobody is asked twice. */
  isDiscarded: boolean
}

const PANEL: InjectionKey<symbol> = Symbol('panel')
const forms = new Set<Form>()
const isUnsaved = (form: Form) => !form.isDiscarded && form.hasChanges()

function useGuard(hasChanges: () => boolean, panel: symbol | undefined) {
  const confirm = useConfirm()
  const form: Form = { hasChanges, panel, isDiscarded: false }

  async function mayDiscard(isLeft: (form: Form) => boolean): Promise<boolean> {
    const unsaved = [...forms].filter(other => isLeft(other) && isUnsaved(other))
    if (unsaved.length === 0) return true
    const isConfirmed = await confirm({
      title: t('desk.unsaved.title'),
      text: t('desk.unsaved.text'),
      action: t('desk.unsaved.discard'),
      cancel: t('desk.unsaved.keep'),
    })
    for (const other of unsaved) other.isDiscarded = isConfirmed
    return isConfirmed
  }

  forms.add(form)
  const stopGuarding = useRouter().beforeEach((to, from) =>
    mayDiscard(other => to.path !== from.path || (!!other.panel && to.query.open !== from.query.open)),
  )
  onScopeDispose(() => {
    forms.delete(form)
    stopGuarding()
  })
  watch(hasChanges, () => (form.isDiscarded = false))
  useEventListener('beforeunload', event => isUnsaved(form) && event.preventDefault())
  return { form, mayDiscard }
}

/**
 * Asks before a form with changes is left: by a link, Back, closing its side panel or closing the tab.
 * A Cancel button awaits `mayLeave()`. A form that navigates after saving, while it still differs, calls `release()` first.
 */
export function useUnsavedGuard(hasChanges: () => boolean) {
  const { form, mayDiscard } = useGuard(hasChanges, inject(PANEL, undefined))
  return { mayLeave: () => mayDiscard(other => other === form), release: () => void (form.isDiscarded = true) }
}

/** For `SidePanel`: gives the question to ask before it closes, about all the forms in it. */
export function providePanelGuard(hasChanges: () => boolean): () => Promise<boolean> {
  const panel = Symbol('panel')
  provide(PANEL, panel)
  const { mayDiscard } = useGuard(hasChanges, panel)
  return () => mayDiscard(form => form.panel === panel)
}
