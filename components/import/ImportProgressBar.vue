<script setup lang="ts">
import type { ImportProgress } from '#shared/api/import'

const { progress } = defineProps<{ progress: ImportProgress | undefined }>()
const label = computed(() => {
  if (!progress) return t('import.progress.sending')
  const { done, total } = progress
  return total > 0 ? t('import.progress.stored', { done, count: total }) : t('import.progress.read', { count: done })
})
</script>

<template>
  <label class="block font-medium" data-testid="import-progress">
    {{ label }}
    <progress v-if="progress?.total" :value="progress.done" :max="progress.total" class="block w-full accent-primary" />
    <progress v-else class="block w-full accent-primary" />
  </label>
</template>
