<script setup lang="ts">
const { pages } = defineProps<{
  pages: { number: number; hasNext: boolean; previous: () => Promise<void>; next: () => Promise<void> }
}>()
const bar = useTemplateRef('bar')

async function turn(way: 'previous' | 'next'): Promise<void> {
  await pages[way]()
  bar.value?.parentElement?.scrollIntoView({ block: 'start' })
}
</script>

<template>
  <div v-if="pages.number > 1 || pages.hasNext" ref="bar" class="flex items-center justify-end gap-3">
    <p class="text-sm text-muted">Page {{ pages.number }}</p>
    <UButton label="Previous" color="neutral" variant="subtle" :disabled="pages.number === 1" @click="turn('previous')" />
    <UButton label="Next" color="neutral" variant="subtle" :disabled="!pages.hasNext" @click="turn('next')" />
  </div>
</template>
