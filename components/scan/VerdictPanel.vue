<script setup lang="ts">
import { useTimeout } from '@vueuse/core'
import { admitsType } from '#shared/admission/decide'
import { describeMoment } from '#shared/time'
import type { Verdict } from '~/offline/door'
import { serverNow } from '~/offline/meta'
import { usePhoneStore } from '~/stores/phone'
import { OUTCOME_LOOKS, type Tone } from './outcomes'

const { verdict } = defineProps<{ verdict: Verdict }>()
defineEmits<{ again: [] }>()

const COLOURS: Record<Tone, string> = {
  success: 'bg-green-700 text-white',
  info: 'bg-blue-700 text-white',
  warning: 'bg-amber-400 text-black',
  error: 'bg-red-700 text-white',
  neutral: 'bg-default text-highlighted',
}

const phone = usePhoneStore()
const look = OUTCOME_LOOKS[verdict.outcome]
// A green panel left standing would seem to admit the next guest, whose badge has not been read yet.
const isPast = useTimeout(look.tone === 'success' ? 4000 : 15_000)

const advice = computed(() => {
  const gates = phone.fair?.gates ?? []
  switch (verdict.outcome) {
    case 'already_in': {
      const { first } = verdict
      const where = gates.find(({ id }) => id === first?.gateId)?.name
      return (
        first &&
        `Already in: ${[describeMoment(first.at, phone.timezone, serverNow(phone.stored)), where].filter(Boolean).join(', ')}`
      )
    }
    case 'unknown_code':
      return phone.stored.roster?.complete
        ? 'This code is not on the guest list. Send them to the help desk.'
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
    :class="COLOURS[isPast ? 'neutral' : look.tone]"
    class="rounded-2xl p-4 shadow-xl"
  >
    <h2 :class="isPast ? 'text-lg' : 'text-4xl'" class="flex items-center gap-3 font-bold">
      <UIcon :name="look.icon" :class="isPast ? 'size-6' : 'size-12'" class="shrink-0" />
      {{ isPast ? `Last scan: ${look.word}` : look.word }}
    </h2>
    <div class="flex items-end gap-2">
      <div :class="isPast ? 'text-sm' : 'mt-2 text-lg'" class="grow self-center">
        <template v-if="verdict.guest">
          <p :class="{ 'text-3xl': !isPast }" class="line-clamp-2 font-semibold">{{ verdict.guest.name }}</p>
          <p v-if="!isPast" class="line-clamp-1">
            {{ [verdict.guest.ticketType, verdict.guest.company].filter(Boolean).join(' · ') }}
          </p>
        </template>
        <p v-if="advice" class="mt-1 leading-snug font-medium">{{ advice }}</p>
      </div>
      <button
        data-testid="scan-again"
        aria-label="Scan again"
        class="grid size-11 shrink-0 cursor-pointer place-items-center rounded-full bg-black/10"
        @click="$emit('again')"
      >
        <UIcon name="i-lucide-rotate-ccw" class="size-5" />
      </button>
    </div>
  </section>
</template>
