import { useLocalStorage } from '@vueuse/core'
import { BADGE_LAYOUTS, type BadgeLayout, type PrintPlan } from '#shared/api/print'
import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { useBadgeLayout } from '~/components/print/choices'
import { useFileSaver } from '~/composables/useFileSaver'
import { localKey } from '~/offline/local-storage'
import { usePhoneStore } from '~/stores/phone'
import { eventParams } from './guests'

/** Prints one badge at a time, on this device's paper. What goes wrong stays until the next print, since the next guest does not wait. */
export function useBadgePrinter() {
  const phone = usePhoneStore()
  const files = useFileSaver()
  const layout = useBadgeLayout()
  const isOn = useLocalStorage(localKey('print.at-help-desk'), true, { writeDefaults: false })
  const plan = shallowRef<PrintPlan>()
  const error = ref<string>()
  const underWay = ref(0)

  /** '' where this desk has no printer. */
  const paper = computed({
    get: (): BadgeLayout | '' => (isOn.value ? layout.value : ''),
    set(chosen) {
      isOn.value = chosen !== ''
      if (chosen) layout.value = chosen
    },
  })
  const papers = computed(() => [
    ...BADGE_LAYOUTS.map(id => ({ id, name: t(`print.layouts.${id}`) })),
    { id: '' as const, name: t('helpDesk.noPrinter') },
  ])

  async function print({ id, name }: { id: string; name: string }): Promise<void> {
    const request = { params: eventParams(), query: { guest: id, layout: layout.value } }
    plan.value = error.value = undefined
    underWay.value++
    try {
      await files.download('GET /events/:event/badges.pdf', request)
      plan.value = await phone.api('GET /events/:event/badges/plan', request).catch(() => undefined)
    } catch (fault) {
      error.value = t('helpDesk.notPrinted', { name, reason: messageOf(fault) })
    }
    underWay.value--
  }

  return reactive({ paper, papers, plan, error, busy: computed(() => underWay.value > 0), print })
}

export type BadgePrinter = ReturnType<typeof useBadgePrinter>
