<script setup lang="ts">
import type { RowReason } from '#shared/api/import'
import { describeProblem } from '#shared/problem'

defineProps<{ title: string; reasons: RowReason[] }>()
const shown = ref(5)
</script>

<template>
  <div v-if="reasons.length > 0">
    <h3 class="font-medium text-highlighted">{{ title }}</h3>
    <ul class="text-sm">
      <li v-for="({ row, reason, ...problem }, index) in reasons.slice(0, shown)" :key="index" class="py-0.5">
        {{ t('import.summary.row', { row: String(row), reason: describeProblem(problem, reason) }) }}
      </li>
    </ul>
    <UButton
      v-if="reasons.length > shown"
      :label="t('import.summary.showMore')"
      variant="link"
      size="md"
      class="px-0"
      @click="void (shown *= 20)"
    />
  </div>
</template>
