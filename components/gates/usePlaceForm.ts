import type { Requirement } from '#shared/admission/model'
import { t } from '#shared/i18n'
import { useUnsavedGuard } from '~/components/desk/useUnsavedGuard'
import { useTask } from '~/composables/useTask'

/** What the forms of a gate, an area and a session share. `send` gives the notice for `onDone`. */
export function usePlaceForm(
  draft: { name: string; requires?: Requirement },
  send: () => Promise<string>,
  onDone: (notice: string) => void,
) {
  const initial = JSON.stringify(draft)
  const guard = useUnsavedGuard(() => JSON.stringify(draft) !== initial)

  async function finish(request: () => Promise<string>): Promise<void> {
    const notice = await request()
    guard.release()
    onDone(notice)
  }

  const saving = useTask(async () => {
    if (draft.requires?.values.length === 0) throw new Error(t('gates.requires.needsValue', { field: draft.requires.field }))
    await finish(send)
  })
  return { saving, finish }
}

/** A number field's value, which is a text while it is empty. */
export const seatsOf = (typed: number | string): number | null => (typed === '' ? null : Number(typed))
