<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import type { Verdict } from '#shared/sync/check-in'
import { OUTCOME_LOOKS } from '~/components/scan/outcomes'

const { verdict } = defineProps<{ verdict: Verdict }>()
const emit = defineEmits<{ admit: [verdict: Verdict, reason: string]; cancel: [] }>()

const REASONS = ['Left and came back', 'Showed proof of their ticket', 'The organiser said so']
const typed = ref('')
const admit = (reason: string) => reason.trim() && emit('admit', verdict, reason.trim())
</script>

<template>
  <form data-testid="override" class="card space-y-2 rounded-2xl" @submit.prevent="admit(typed)">
    <h2 class="text-lg font-semibold text-highlighted">Why admit {{ verdict.guest?.name ?? 'this guest' }}?</h2>
    <p class="text-sm text-muted">The scan said “{{ OUTCOME_LOOKS[verdict.outcome].word }}”. The organiser sees your reason.</p>
    <UButton v-for="reason in REASONS" :key="reason" :label="reason" variant="subtle" block @click="void admit(reason)" />
    <div class="flex gap-2">
      <UInput v-model="typed" aria-label="Another reason" placeholder="Another reason" :maxlength="LIMITS.nameLength" />
      <UButton v-if="typed.trim()" type="submit" label="Admit" class="shrink-0" />
    </div>
    <UButton label="Do not admit" color="neutral" variant="ghost" block @click="$emit('cancel')" />
  </form>
</template>
