import type { EventChanges, EventWithGates } from '#shared/api/events'
import { t } from '#shared/i18n'
import { useDesk } from '~/components/desk/useDesk'
import { useUnsavedGuard } from '~/components/desk/useUnsavedGuard'
import { useTask } from '~/composables/useTask'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

// A new default for sharing reaches every guest, and a new turn of the day recounts every area.
const TIMEOUT_MS = 120_000

export interface SettingsForm<Draft = unknown> {
  draft: Draft
  readonly hasChanges: boolean
  readonly saving: { busy: boolean; error?: string; run: () => Promise<void> }
  reset: () => void
}

/** One section of the settings. It saves only its own fields: `read` takes them from an event, and `write` makes the request. */
export function useSettingsForm<Draft extends object>(
  event: EventWithGates,
  options: { read: (event: EventWithGates) => Draft; write: (draft: Draft) => EventChanges; onSaved: () => void },
): SettingsForm<Draft> {
  const phone = usePhoneStore()
  const notice = useNoticeStore()
  const { params } = useDesk()
  const saved = ref(JSON.stringify(options.read(event)))
  const draft = reactive<Draft>(JSON.parse(saved.value)) as Draft
  const hasChanges = computed(() => JSON.stringify(draft) !== saved.value)
  useUnsavedGuard(() => hasChanges.value)

  function reset(): void {
    Object.assign(draft, JSON.parse(saved.value))
    saving.error = undefined
  }

  const saving = useTask(async () => {
    const changed = await phone.api('PATCH /events/:event', { params, body: options.write(draft), timeoutMs: TIMEOUT_MS })
    saved.value = JSON.stringify(options.read(changed))
    reset()
    notice.show(t('desk.settings.saved'))
    options.onSaved()
  })

  return reactive({ draft, hasChanges, saving, reset }) as SettingsForm<Draft>
}
