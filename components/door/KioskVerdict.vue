<script setup lang="ts">
import type { Verdict } from '#shared/sync/check-in'
import { OUTCOME_LOOKS, outcomeName, PANEL_COLOURS } from '~/components/scan/outcomes'

/** A verdict in words for the guest. The reason for a refusal and the attention note are for staff alone. */
const { verdict = undefined, isFault } = defineProps<{ verdict?: Verdict; isFault: boolean }>()

const panel = computed(() => {
  const { outcome, guest } = verdict ?? {}
  const seeStaff = t('kiosk.seeStaff')
  if (outcome === 'admitted')
    return { ...OUTCOME_LOOKS.admitted, word: t('kiosk.welcome'), name: guest?.name, text: guest?.attention && seeStaff }
  if (outcome === 'exited') return { ...OUTCOME_LOOKS.exited, word: t('kiosk.goodbye'), name: guest?.name, text: '' }
  if (outcome === 'already_in' || outcome === 'wrong_gate' || outcome === 'outside_hours')
    return { ...OUTCOME_LOOKS[outcome], word: outcomeName(outcome), name: '', text: seeStaff }
  return {
    ...OUTCOME_LOOKS.unknown_code,
    word: outcome || isFault ? t('kiosk.notCheckedIn') : t('kiosk.notBadge'),
    name: '',
    text: seeStaff,
  }
})
</script>

<template>
  <section
    data-testid="scan-result"
    :data-outcome="verdict?.outcome"
    :class="PANEL_COLOURS[panel.tone]"
    class="space-y-2 rounded-2xl p-6 text-center"
  >
    <UIcon :name="panel.icon" class="mx-auto block size-16" />
    <h2 class="text-4xl font-bold">{{ panel.word }}</h2>
    <p v-if="panel.name" class="text-3xl font-semibold">{{ panel.name }}</p>
    <p v-if="panel.text" class="text-2xl">{{ panel.text }}</p>
  </section>
</template>
