<script setup lang="ts">
import type { ImportReport } from '#shared/api/events'

defineProps<{ report: ImportReport }>()
const SHOWN = 100
</script>

<template>
  <div role="status" class="space-y-2">
    <p class="font-semibold text-highlighted">
      {{ report.created }} added, {{ report.updated }} updated, {{ report.unchanged }} unchanged,
      {{ report.skipped.length }} skipped.
    </p>
    <p v-for="warning in report.warnings" :key="warning" class="text-warning">{{ warning }}</p>
    <p v-for="{ row, reason } in report.skipped.slice(0, SHOWN)" :key="row" class="text-sm">Row {{ row }}: {{ reason }}</p>
    <p v-if="report.skipped.length > SHOWN" class="text-sm">And {{ report.skipped.length - SHOWN }} more rows.</p>
  </div>
</template>
