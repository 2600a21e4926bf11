<script setup lang="ts">
import type { ImportProgress } from '#shared/api/import'

const { progress } = defineProps<{ progress: ImportProgress | undefined }>()
const label = computed(() => {
  if (!progress) return 'Sending the list…'
  const done = progress.done.toLocaleString('en')
  return progress.total > 0 ? `Stored ${done} of ${progress.total.toLocaleString('en')} rows` : `Read ${done} rows…`
})
</script>

<template>
  <label class="block font-medium" data-testid="import-progress">
    {{ label }}
    <progress v-if="progress?.total" :value="progress.done" :max="progress.total" class="block w-full accent-primary" />
    <progress v-else class="block w-full accent-primary" />
  </label>
</template>
