import { computedAsync } from '@vueuse/core'
import { stayAround } from '#shared/admission/calendar'
import { decide } from '#shared/admission/decide'
import type { RosterGuest } from '#shared/admission/model'
import { areaOf, inScanOrder, presenceAt } from '#shared/admission/presence'
import { describeCause } from '#shared/door/wording'
import { joinFacts } from '#shared/i18n'
import { describePassage, OUTCOME_LOOKS, outcomeName } from '~/components/scan/outcomes'
import { historyOf } from '~/offline/door'
import { usePhoneStore } from '~/stores/phone'
import { useRoomStore } from '~/stores/room'

/** How a guest who was found by name stands at this device's gate, before any scan. */
export function useStanding(source: () => RosterGuest) {
  const phone = usePhoneStore()
  const room = useRoomStore()
  const guest = computed(source)
  const admits = computed(() => guest.value.admits ?? 1)
  const history = computedAsync(async () => inScanOrder(await historyOf(guest.value)), [])
  const areaId = computed(() => areaOf(room.rules ?? {}))
  const last = computed(() => history.value.findLast(passage => areaOf(passage) === areaId.value))

  /** What a scan here would say of the ticket itself. Seats are left out, since they are the same for every guest. */
  const decision = computed(() => {
    if (!phone.fair || !room.rules) return undefined
    const badge = { ...guest.value, revoked: false }
    const rules = { ...room.rules, capacity: undefined }
    return decide({ badge, rules, direction: 'in', history: history.value, at: room.now, calendar: phone.fair })
  })

  /** In this gate's area, today. */
  const whereabouts = computed(() => {
    if (!phone.fair || !last.value || last.value.at < stayAround(room.now, phone.fair).start) return undefined
    const count = presenceAt(history.value, room.now, phone.fair).get(areaId.value)?.length ?? 0
    if (count === 0) return t('door.find.left')
    return admits.value > 1 ? t('door.group.inside', { count, admits: admits.value }) : t('door.find.inside')
  })

  return reactive({
    code: computed(() => (guest.value.codes.find(({ revoked }) => !revoked) ?? guest.value.codes[0])?.code),
    facts: computed(() =>
      joinFacts(guest.value.ticketType, admits.value > 1 && t('door.group.size', { count: admits.value }), guest.value.company),
    ),
    reason: computed(() =>
      describeCause({ ...decision.value, guest: guest.value }, { venue: phone.fair, gate: room.gate, session: room.session }),
    ),
    lastPassage: computed(() =>
      last.value
        ? t(`door.lastPassage.${last.value.direction}`, { passage: describePassage(last.value, phone.stored) })
        : t('door.find.notCheckedIn'),
    ),
    /** The props of a `UBadge`. */
    mark: computed(() => {
      const { status } = guest.value
      if (status !== 'valid') return { color: OUTCOME_LOOKS[status].tone, label: outcomeName(status) }
      if (whereabouts.value) return { label: whereabouts.value }
      return (
        decision.value?.cause && { color: 'warning' as const, label: outcomeName(decision.value.outcome, decision.value.cause) }
      )
    }),
  })
}
