<script setup lang="ts">
import type { Action } from '#shared/codes/route'

defineProps<{ reason: Extract<Action, { type: 'explain' }>['reason'] }>()

const EXPLANATIONS = {
  is_a_badge: {
    title: 'This is a badge',
    text: "Doors and stands scan badges. You can scan a stand's sign to get in touch, or a hall's sign to listen.",
  },
  no_stand: {
    title: 'No exhibitor profile',
    text: 'This phone belongs to no stand, so it cannot keep leads. Ask the organiser for an invite to your stand.',
  },
  not_paired: {
    title: 'This is not an invite',
    text: 'Until this phone is paired it reads only invites. Ask the organiser for one.',
  },
}
</script>

<template>
  <SummaryText icon="i-lucide-info" label="Nothing to open" :title="EXPLANATIONS[reason].title">
    <p>{{ EXPLANATIONS[reason].text }}</p>
  </SummaryText>
</template>
