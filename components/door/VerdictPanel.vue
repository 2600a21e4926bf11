<script setup lang="ts">
import { useTimeout } from '@vueuse/core'
import { admitsType } from '#shared/admission/decide'
import { directionOf } from '#shared/admission/history'
import type { Verdict } from '#shared/sync/check-in'
import { describePassage } from './passages'
import { useDoorStore } from '~/stores/door'
import { usePhoneStore } from '~/stores/phone'
import { OUTCOME_LOOKS, PANEL_COLOURS } from '~/components/scan/outcomes'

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
      return verdict.first && `Already in: ${describePassage(verdict.first, phone.stored)}`
    case 'unknown_code':
      return phone.stored.roster?.complete
        ? 'This code is not on the guest list. Look for their name under Find.'
        : 'This phone does not have the whole guest list yet. Scan again when it is ready.'
    case 'wrong_gate': {
      const others = gates
        .filter(({ ticketTypes }) => admitsType(ticketTypes, verdict.guest?.ticketType ?? ''))
        .map(({ name }) => name)
      return `This ticket is not for this gate. Send them to ${others.join(' or ') || 'the help desk'}.`
    }
    case 'revoked':
      return 'This badge was replaced. Ask for the new one.'
    case 'cancelled':
      return 'This ticket was cancelled. Send them to the help desk.'
    case 'on_hold':
      return 'This ticket is unpaid or not approved. Send them to the help desk.'
    case 'outside_hours':
      return 'This gate is closed at this time.'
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
      {{ isPast ? `Last scan: ${look.word}` : look.word }}
    </h2>
    <div :class="isPast ? 'text-sm' : 'mt-2 text-lg'">
      <template v-if="verdict.guest">
        <p :class="{ 'text-3xl': !isPast }" class="line-clamp-2 font-semibold">{{ verdict.guest.name }}</p>
        <p v-if="!isPast" class="line-clamp-1">
          {{ [verdict.guest.ticketType, verdict.guest.company].filter(Boolean).join(' · ') }}
        </p>
        <AttentionNote v-if="verdict.guest.attention" :text="verdict.guest.attention" class="mt-2" />
      </template>
      <p v-if="advice" class="mt-1 leading-snug font-medium">{{ advice }}</p>
    </div>
    <div
      class="mt-2 flex justify-between gap-2 *:flex *:h-11 *:cursor-pointer *:items-center *:gap-2 *:rounded-full *:bg-black/10 *:px-4 *:font-medium"
    >
      <button v-if="directionOf(verdict.outcome)" data-testid="scan-undo" @click="$emit('undo', verdict)">Undo</button>
      <button v-else-if="door.direction === 'in'" data-testid="scan-override" @click="$emit('override')">Admit anyway</button>
      <button data-testid="scan-again" class="ml-auto" @click="$emit('again')">Scan again</button>
    </div>
  </section>
</template>
