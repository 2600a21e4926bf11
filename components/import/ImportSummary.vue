<script setup lang="ts">
import type { ImportOutcome } from '#shared/api/import'
import { describeProblem } from '#shared/problem'

const {
  outcome,
  skipped,
  missing = 0,
  isForecast,
} = defineProps<{
  outcome: Omit<ImportOutcome, 'guessable' | 'withoutCode'>
  skipped: number
  missing?: number
  isForecast?: boolean
}>()

const counts = computed(() => {
  const { created, updated, unchanged } = outcome
  return t(isForecast ? 'import.summary.forecast' : 'import.summary.counts', { created, updated, unchanged, skipped })
})
const warnings = computed(() => outcome.warnings.map((english, at) => describeProblem(outcome.warningCodes[at] ?? {}, english)))
</script>

<template>
  <div class="space-y-3">
    <p role="status" class="font-semibold text-highlighted">{{ counts }}</p>
    <p v-if="missing">{{ t('import.summary.missing', { count: missing }) }}</p>
    <p v-for="warning in warnings" :key="warning" class="flex gap-2 text-warning">
      <UIcon name="i-lucide-triangle-alert" class="mt-1 shrink-0" />
      {{ warning }}
    </p>
    <RowReasons :title="t('import.summary.kept')" :reasons="outcome.kept ?? []" />
    <RowReasons :title="isForecast ? t('import.summary.toSkip') : t('import.summary.skipped')" :reasons="outcome.skipped" />
    <RowReasons :title="t('import.summary.notes')" :reasons="outcome.notes" />
  </div>
</template>
