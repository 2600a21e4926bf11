<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { stayAround } from '#shared/admission/calendar'
import { decide } from '#shared/admission/decide'
import type { RosterGuest } from '#shared/admission/model'
import { areaOf, inScanOrder, presenceAt } from '#shared/admission/presence'
import { describeCause } from '#shared/door/wording'
import { joinFacts } from '#shared/i18n'
import { describePassage, OUTCOME_LOOKS, outcomeName } from '~/components/scan/outcomes'
import { historyOf } from '~/offline/door'
import { useDoorStore } from '~/stores/door'
import { usePhoneStore } from '~/stores/phone'
import { useRoomStore } from '~/stores/room'

/** Checking in takes two taps, on the name and then on the button, so that a stray one does nothing. */
const { guest } = defineProps<{ guest: RosterGuest; isOpen: boolean }>()
defineEmits<{ toggle: []; check: [code: string] }>()

const phone = usePhoneStore()
const door = useDoorStore()
const room = useRoomStore()
const history = computedAsync(async () => inScanOrder(await historyOf(guest)), [])
const areaId = computed(() => areaOf(room.rules ?? {}))
const last = computed(() => history.value.findLast(passage => areaOf(passage) === areaId.value))

/** What a scan here would say of the ticket itself. Seats are left out, since they are the same for every guest. */
const decision = computed(() => {
  if (!phone.fair || !room.rules) return undefined
  const badge = { ...guest, revoked: false }
  const rules = { ...room.rules, capacity: undefined }
  return decide({ badge, rules, direction: 'in', history: history.value, at: room.now, calendar: phone.fair })
})
const reason = computed(() =>
  describeCause({ ...decision.value, guest }, { venue: phone.fair, gate: room.gate, session: room.session }),
)

/** In this gate's area, today. */
const whereabouts = computed(() => {
  if (!phone.fair || !last.value || last.value.at < stayAround(room.now, phone.fair).start) return undefined
  const count = presenceAt(history.value, room.now, phone.fair).get(areaId.value)?.length ?? 0
  if (count === 0) return t('door.find.left')
  return guest.admits && guest.admits > 1 ? t('door.group.inside', { count, admits: guest.admits }) : t('door.find.inside')
})
const code = computed(() => (guest.codes.find(({ revoked }) => !revoked) ?? guest.codes[0])?.code)
</script>

<template>
  <li data-testid="found-guest">
    <button
      :aria-expanded="isOpen"
      class="flex w-full cursor-pointer items-center gap-3 px-4 py-3 text-start"
      @click="$emit('toggle')"
    >
      <span class="grow">
        <b class="block text-lg text-highlighted">{{ guest.name }}</b>
        <span class="text-sm text-muted">
          {{
            joinFacts(
              guest.ticketType,
              (guest.admits ?? 1) > 1 && t('door.group.size', { count: guest.admits ?? 1 }),
              guest.company,
            )
          }}
        </span>
      </span>
      <UBadge
        v-if="guest.status !== 'valid'"
        :color="OUTCOME_LOOKS[guest.status].tone"
        :label="outcomeName(guest.status)"
        class="shrink-0"
      />
      <UBadge v-else-if="whereabouts" :label="whereabouts" class="shrink-0" />
      <UBadge
        v-else-if="decision?.cause"
        color="warning"
        :label="outcomeName(decision.outcome, decision.cause)"
        class="shrink-0"
      />
    </button>
    <div v-if="isOpen" class="space-y-3 px-4 pb-4">
      <AttentionNote v-if="guest.attention" :text="guest.attention" />
      <GuestAnswers :answers="guest.answers" />
      <p v-if="reason" class="font-semibold text-warning">{{ reason }}</p>
      <p v-if="last">{{ t(`door.lastPassage.${last.direction}`, { passage: describePassage(last, phone.stored) }) }}</p>
      <p v-else>{{ t('door.find.notCheckedIn') }}</p>
      <UButton
        v-if="code"
        :label="door.direction === 'in' ? t('door.find.checkIn') : t('door.find.checkOut')"
        block
        @click="$emit('check', code)"
      />
    </div>
  </li>
</template>
