<script setup lang="ts">
/** A titled box around a chart or a short list. `#action` stands beside the title. */
defineProps<{ title: string; text?: string }>()
</script>

<template>
  <section class="min-w-0 space-y-4 card">
    <div class="space-y-1">
      <div class="flex items-center gap-3">
        <h2 class="min-w-0 grow font-semibold text-highlighted">{{ title }}</h2>
        <div v-if="$slots.action" class="-my-2.5 shrink-0"><slot name="action" /></div>
      </div>
      <p v-if="text" :class="{ 'pt-1.5': $slots.action }" class="text-sm text-muted">{{ text }}</p>
    </div>
    <slot />
  </section>
</template>
