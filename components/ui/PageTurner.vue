<script setup lang="ts">
const { pages } = defineProps<{
  pages: { number: number; hasNext: boolean; previous: () => Promise<void>; next: () => Promise<void> }
}>()
const bar = useTemplateRef('bar')

async function turn(direction: 'previous' | 'next'): Promise<void> {
  await pages[direction]()
  bar.value?.parentElement?.scrollIntoView({ block: 'start' })
}
</script>

<template>
  <div v-if="pages.number > 1 || pages.hasNext" ref="bar" class="flex items-center justify-end gap-3">
    <p class="text-sm text-muted">{{ t('ui.page', { number: String(pages.number) }) }}</p>
    <UButton
      :label="t('ui.previousPage')"
      color="neutral"
      variant="subtle"
      :disabled="pages.number === 1"
      @click="turn('previous')"
    />
    <UButton :label="t('ui.nextPage')" color="neutral" variant="subtle" :disabled="!pages.hasNext" @click="turn('next')" />
  </div>
</template>
