<script setup lang="ts">
import type { Verdict } from '#shared/sync/check-in'
import { OUTCOME_LOOKS, PANEL_COLOURS } from '~/components/scan/outcomes'

/** A verdict in words for the guest. The reason for a refusal and the attention note are for staff alone. */
const { verdict = undefined, isFault } = defineProps<{ verdict?: Verdict; isFault: boolean }>()

const STAFF = 'Please see our staff.'
const answer = computed(() => {
  const { outcome, guest } = verdict ?? {}
  if (outcome === 'admitted')
    return { ...OUTCOME_LOOKS.admitted, word: 'Welcome', name: guest?.name, text: guest?.attention && STAFF }
  if (outcome === 'exited') return { ...OUTCOME_LOOKS.exited, word: 'Goodbye', name: guest?.name, text: '' }
  if (outcome === 'already_in' || outcome === 'wrong_gate' || outcome === 'outside_hours')
    return { ...OUTCOME_LOOKS[outcome], name: '', text: STAFF }
  return { ...OUTCOME_LOOKS.unknown_code, word: outcome || isFault ? 'Not checked in' : 'Not a badge', name: '', text: STAFF }
})
</script>

<template>
  <section
    data-testid="scan-result"
    :data-outcome="verdict?.outcome"
    :class="PANEL_COLOURS[answer.tone]"
    class="space-y-2 rounded-2xl p-6 text-center"
  >
    <UIcon :name="answer.icon" class="mx-auto block size-16" />
    <h2 class="text-4xl font-bold">{{ answer.word }}</h2>
    <p v-if="answer.name" class="text-3xl font-semibold">{{ answer.name }}</p>
    <p v-if="answer.text" class="text-2xl">{{ answer.text }}</p>
  </section>
</template>
