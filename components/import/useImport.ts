import { useIntervalFn } from '@vueuse/core'
import type { ImportOptions, ImportPreview, ImportProgress, ImportReport } from '#shared/api/import'
import { t } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { messageOf } from '#shared/problem'
import { useDesk } from '~/components/desk/useDesk'
import { useTask } from '~/composables/useTask'
import { newId } from '~/offline/database'
import { usePhoneStore } from '~/stores/phone'

interface Upload<Options> {
  params: { event: string }
  query: Omit<Options, 'columns'> & { columns?: string }
  body: Blob
  timeoutMs: number
}

interface Requests<Options, Preview, Report> {
  preview: (upload: Upload<Options>) => Promise<Preview>
  store: (upload: Upload<Options>) => Promise<Report>
  /** Whether the server reports the progress of these. */
  hasProgress?: boolean
}

const TIMEOUT_MS = 600_000
const PROGRESS_MS = 400

/** A guest list on its way from file to preview to report. */
export function useImport() {
  const phone = usePhoneStore()
  return useListImport<ImportOptions, ImportPreview, ImportReport>({
    preview: upload => phone.api('POST /events/:event/import/preview', upload),
    store: upload => phone.api('POST /events/:event/guests/import', upload),
    hasProgress: true,
  })
}

/** The same for a list of any kind. */
export function useListImport<Options extends { columns?: string[] }, Preview, Report>(
  requests: Requests<Options, Preview, Report>,
) {
  const phone = usePhoneStore()
  const { params } = useDesk()
  const file = shallowRef<File>()
  const options = shallowRef({} as Options)
  const preview = shallowRef<Preview>()
  const report = shallowRef<Report>()
  const progress = shallowRef<ImportProgress>()
  const error = ref<string>()
  /** The id of the newest request, while it runs. The reply to an older one is dropped. */
  const job = ref<string>()

  async function send<T>(request: (upload: Upload<Options>) => Promise<T>): Promise<T | undefined> {
    const id = (job.value = newId())
    const query = { ...options.value, columns: options.value.columns?.join(), job: id }
    error.value = progress.value = undefined
    try {
      const reply = await request({ params, query, body: file.value ?? new Blob(), timeoutMs: TIMEOUT_MS })
      return job.value === id ? reply : undefined
    } catch (failure) {
      if (job.value === id) error.value = messageOf(failure)
      return undefined
    } finally {
      if (job.value === id) job.value = undefined
    }
  }

  useIntervalFn(async () => {
    const id = requests.hasProgress ? job.value : undefined
    // The server knows a job only between the end of its upload and its reply.
    const now =
      id && (await phone.api('GET /events/:event/import/jobs/:job', { params: { ...params, job: id } }).catch(() => undefined))
    if (now && job.value === id) progress.value = now
  }, PROGRESS_MS)

  async function change(changes: Partial<Options>): Promise<void> {
    options.value = { ...options.value, ...changes }
    preview.value = (await send(requests.preview)) ?? preview.value
  }

  function reset(): void {
    file.value = preview.value = report.value = error.value = job.value = undefined
    options.value = {} as Options
  }

  async function pick(picked: File): Promise<void> {
    reset()
    if (picked.size > LIMITS.fileBytes) {
      error.value = t('import.source.tooLarge', { name: picked.name, megabytes: LIMITS.fileBytes / 2 ** 20 })
      return
    }
    // A copy, so that what is imported is what was previewed, even if the file is saved again meanwhile.
    const bytes = await picked.arrayBuffer().catch(() => undefined)
    if (!bytes) {
      error.value = t('import.source.unreadable', { name: picked.name })
      return
    }
    file.value = new File([bytes], picked.name)
    await change({})
  }

  const importing = useTask(async (changes: Partial<Options> = {}) => {
    options.value = { ...options.value, ...changes }
    report.value = (await send(requests.store)) ?? report.value
  })

  return reactive({
    file,
    options,
    preview,
    report,
    progress,
    error,
    isBusy: computed(() => !!job.value),
    importing,
    pick,
    change,
    reset,
  })
}
