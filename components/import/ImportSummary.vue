<script setup lang="ts">
import type { ImportOutcome } from '#shared/api/import'

const {
  outcome,
  skipped,
  missing = 0,
  isForecast,
} = defineProps<{ outcome: ImportOutcome; skipped: number; missing?: number; isForecast?: boolean }>()

const counts = computed(() => {
  const [created, updated, unchanged, left] = [outcome.created, outcome.updated, outcome.unchanged, skipped].map(count =>
    count.toLocaleString('en'),
  )
  return isForecast
    ? `${created} to add, ${updated} to update, ${unchanged} unchanged, ${left} to skip. Nothing is stored yet.`
    : `${created} added, ${updated} updated, ${unchanged} unchanged, ${left} skipped.`
})
</script>

<template>
  <div class="space-y-3">
    <p role="status" class="font-semibold text-highlighted">{{ counts }}</p>
    <p v-if="missing">
      Guests of this event who are not in the list: {{ missing.toLocaleString('en') }}. They stay, and you can cancel them next.
    </p>
    <p v-for="warning in outcome.warnings" :key="warning" class="flex gap-2 text-warning">
      <UIcon name="i-lucide-triangle-alert" class="mt-1 shrink-0" />
      {{ warning }}
    </p>
    <RowReasons :title="isForecast ? 'Rows to skip' : 'Skipped rows'" :reasons="outcome.skipped" />
    <RowReasons title="Rows worth a look" :reasons="outcome.notes" />
  </div>
</template>
