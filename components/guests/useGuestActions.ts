import { isOutcome, type Cause, type GuestStatus } from '#shared/admission/model'
import type { EventWithGates } from '#shared/api/events'
import type { BulkReport } from '#shared/api/guests'
import { t } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { describeProblem, messageOf } from '#shared/problem'
import SelectField from '~/components/desk/SelectField.vue'
import type { BulkAction, BulkFailure } from '~/components/desk/table/bulk'
import { useDashboard, useDesk } from '~/components/desk/useDesk'
import { useBadgeLayout } from '~/components/print/choices'
import PrintProblems from '~/components/print/PrintProblems.vue'
import { outcomeName } from '~/components/scan/outcomes'
import { useConfirm } from '~/components/ui/useConfirm'
import { useFileSaver } from '~/composables/useFileSaver'
import { usePhoneStore } from '~/stores/phone'
import TicketTypeField from './TicketTypeField.vue'

const TIMEOUT_MS = 60_000
// Erasing a guest takes far longer than changing one.
const ERASED_AT_ONCE = 25

/** Why a guest could not be changed or checked in, in the language shown. */
export function describeFailure({ code, params, reason }: BulkReport['failures'][number]): string {
  return isOutcome(code) ? outcomeName(code, params.cause as Cause | null) : describeProblem({ code, params }, reason)
}

function inBatches(send: (guestIds: string[]) => Promise<BulkReport>, size: number = LIMITS.batchItems) {
  return async (ids: string[], onProgress: (done: number) => void): Promise<BulkFailure[]> => {
    const failures: BulkFailure[] = []
    for (let start = 0; start < ids.length; start += size) {
      onProgress(start)
      const report = await send(ids.slice(start, start + size)).catch((cause: unknown) => {
        const done = start - failures.length
        throw new Error(t('guests.bulk.stopped', { done, total: ids.length, reason: messageOf(cause) }), { cause })
      })
      for (const failure of report.failures)
        failures.push({ id: failure.id, name: failure.name || t('guests.noName'), reason: describeFailure(failure) })
    }
    return failures
  }
}

/** What can be done to the guests who are selected in the table. */
export function useGuestActions(event: () => EventWithGates) {
  const phone = usePhoneStore()
  const live = useDashboard()
  const confirm = useConfirm()
  const files = useFileSaver()
  const layout = useBadgeLayout()
  const { params } = useDesk()
  const call = { params, timeoutMs: TIMEOUT_MS }

  const change = (changes: { status: GuestStatus } | { ticketType: string }) =>
    inBatches(guestIds => phone.api('POST /events/:event/guests/changes', { ...call, body: { guestIds, ...changes } }))

  const checkIn: BulkAction['run'] = async (ids, onProgress) => {
    const { gates } = event()
    const gateId = ref(gates[0]?.id)
    const choose = (id?: string) => (gateId.value = id)
    const isConfirmed = await confirm({
      title: t('guests.bulk.checkInQuestion', { count: ids.length }),
      text: t('guests.bulk.checkInHelp'),
      action: t('guests.checkIn.action'),
      isSafe: true,
      content: () =>
        h(SelectField, {
          label: t('guests.checkIn.gate'),
          options: gates,
          modelValue: gateId.value,
          'onUpdate:modelValue': choose,
        }),
    })
    if (!isConfirmed) return undefined
    const send = (guestIds: string[]) =>
      phone.api('POST /events/:event/guests/check-ins', { ...call, body: { guestIds, gateId: gateId.value } })
    return inBatches(send)(ids, onProgress)
  }

  const changeType: BulkAction['run'] = async (ids, onProgress) => {
    const type = ref('')
    const choose = (name: string) => (type.value = name)
    const isConfirmed = await confirm({
      title: t('guests.bulk.typeQuestion', { count: ids.length }),
      action: t('guests.bulk.type'),
      isSafe: true,
      content: () => h(TicketTypeField, { types: live.data?.ticketTypes, modelValue: type.value, 'onUpdate:modelValue': choose }),
      async run() {
        if (!type.value.trim()) throw new Error(t('guests.bulk.typeMissing'))
      },
    })
    return isConfirmed ? change({ ticketType: type.value })(ids, onProgress) : undefined
  }

  async function print(guestIds: string[]): Promise<undefined> {
    const request = { params, query: { layout: layout.value }, body: { guestIds } }
    const plan = await phone.api('POST /events/:event/badges/plan', { ...request, timeoutMs: TIMEOUT_MS })
    const leftOut = guestIds.length - plan.badges
    await confirm({
      title: t('guests.bulk.printQuestion', { count: plan.badges }),
      text: [t('guests.bulk.printHelp', { count: plan.pages }), leftOut > 0 && t('guests.bulk.printLeftOut', { count: leftOut })]
        .filter(Boolean)
        .join('\n'),
      action: t('guests.bulk.print'),
      isSafe: true,
      content: plan.problemCount > 0 ? () => h(PrintProblems, { plan }) : undefined,
      run: () => files.download('POST /events/:event/badges.pdf', request),
    })
  }

  const exportAs = (format: 'xlsx' | 'csv') => async (guestIds: string[]) =>
    void (await files.download(`POST /events/:event/guests.${format}`, { params, body: { guestIds } }))

  const setStatus = (status: GuestStatus, icon: string): BulkAction => ({
    label: t(`guests.bulk.status.${status}`),
    icon,
    question: count => t(`guests.bulk.statusQuestion.${status}`, { count }),
    warning: t(`guests.bulk.statusHelp.${status}`),
    isDestructive: status === 'cancelled',
    run: change({ status }),
  })

  return computed((): BulkAction[] => [
    { label: t('guests.checkIn.action'), icon: 'i-lucide-circle-check', run: checkIn },
    { label: t('guests.bulk.print'), icon: 'i-lucide-printer', run: print },
    { label: t('export.selectionXlsx'), icon: 'i-lucide-download', run: exportAs('xlsx') },
    { label: t('export.selectionCsv'), icon: 'i-lucide-file-text', run: exportAs('csv') },
    { label: t('guests.bulk.type'), icon: 'i-lucide-ticket', run: changeType },
    setStatus('valid', 'i-lucide-rotate-ccw'),
    setStatus('on_hold', 'i-lucide-circle-pause'),
    setStatus('cancelled', 'i-lucide-circle-x'),
    {
      label: t('guests.bulk.erase'),
      icon: 'i-lucide-trash-2',
      question: count => t('guests.bulk.eraseQuestion', { count }),
      warning: t('guests.bulk.eraseHelp'),
      isDestructive: true,
      run: inBatches(
        guestIds => phone.api('POST /events/:event/guests/erasures', { ...call, body: { guestIds } }),
        ERASED_AT_ONCE,
      ),
    },
  ])
}
