<script setup lang="ts">
import { useTimeout } from '@vueuse/core'
import { admitsType } from '#shared/admission/decide'
import { directionOf } from '#shared/admission/history'
import { formatList, joinFacts } from '#shared/i18n'
import type { Verdict } from '#shared/sync/check-in'
import { describePassage, OUTCOME_LOOKS, outcomeName, PANEL_COLOURS } from '~/components/scan/outcomes'
import { useDoorStore } from '~/stores/door'
import { usePhoneStore } from '~/stores/phone'

const { verdict } = defineProps<{ verdict: Verdict }>()
defineEmits<{ again: []; undo: [verdict: Verdict]; override: [] }>()

const phone = usePhoneStore()
const door = useDoorStore()
const look = OUTCOME_LOOKS[verdict.outcome]
// A green panel left standing would seem to admit the next guest, whose badge has not been read yet.
const isPast = useTimeout(look.tone === 'success' && !verdict.guest?.attention ? 4000 : 15_000)

const advice = computed(() => {
  const gates = phone.fair?.gates ?? []
  switch (verdict.outcome) {
    case 'already_in':
      return verdict.first && t('door.advice.alreadyIn', { passage: describePassage(verdict.first, phone.stored) })
    case 'unknown_code':
      return phone.stored.roster?.complete ? t('door.advice.unknownCode') : t('door.advice.listIncomplete')
    case 'wrong_gate': {
      const others = gates
        .filter(({ ticketTypes }) => admitsType(ticketTypes, verdict.guest?.ticketType ?? ''))
        .map(({ name }) => name)
      return others.length > 0
        ? t('door.advice.otherGates', { gates: formatList(others, 'disjunction') })
        : t('door.advice.noGate')
    }
    case 'revoked':
      return t('door.advice.revoked')
    case 'cancelled':
      return t('door.advice.cancelled')
    case 'on_hold':
      return t('door.advice.onHold')
    case 'outside_hours':
      return t('door.advice.outsideHours')
    default:
      return undefined
  }
})
</script>

<template>
  <section
    data-testid="scan-result"
    data-kind="booking"
    :data-outcome="verdict.outcome"
    :class="PANEL_COLOURS[isPast ? 'neutral' : look.tone]"
    class="rounded-2xl p-4 shadow-xl"
  >
    <h2 :class="isPast ? 'text-lg' : 'text-4xl'" class="flex items-center gap-3 font-bold">
      <UIcon :name="look.icon" :class="isPast ? 'size-6' : 'size-12'" class="shrink-0" />
      {{ isPast ? t('door.lastScan', { outcome: outcomeName(verdict.outcome) }) : outcomeName(verdict.outcome) }}
    </h2>
    <div :class="isPast ? 'text-sm' : 'mt-2 text-lg'">
      <template v-if="verdict.guest">
        <p :class="{ 'text-3xl': !isPast }" class="line-clamp-2 font-semibold">{{ verdict.guest.name }}</p>
        <p v-if="!isPast" class="line-clamp-1">
          {{ joinFacts(verdict.guest.ticketType, verdict.guest.company) }}
        </p>
        <AttentionNote v-if="verdict.guest.attention" :text="verdict.guest.attention" class="mt-2" />
      </template>
      <p v-if="advice" class="mt-1 leading-snug font-medium">{{ advice }}</p>
    </div>
    <div
      class="mt-2 flex justify-between gap-2 *:flex *:h-11 *:cursor-pointer *:items-center *:gap-2 *:rounded-full *:bg-black/10 *:px-4 *:font-medium"
    >
      <button v-if="directionOf(verdict.outcome)" data-testid="scan-undo" @click="$emit('undo', verdict)">
        {{ t('door.undo') }}
      </button>
      <button
        v-else-if="door.direction === 'in' && !phone.identity?.forbidsOverride"
        data-testid="scan-override"
        @click="$emit('override')"
      >
        {{ t('door.admitAnyway') }}
      </button>
      <button data-testid="scan-again" class="ml-auto" @click="$emit('again')">{{ t('scan.again') }}</button>
    </div>
  </section>
</template>
