<script setup lang="ts">
/** A titled box around a chart or a short list. `#action` stands beside the title. */
defineProps<{ title: string; text?: string }>()
</script>

<template>
  <section class="min-w-0 space-y-4 card">
    <div class="flex items-start gap-3">
      <div class="min-w-0 grow">
        <h2 class="font-semibold text-highlighted">{{ title }}</h2>
        <p v-if="text" class="text-sm text-muted">{{ text }}</p>
      </div>
      <div v-if="$slots.action" class="-my-1.5 shrink-0"><slot name="action" /></div>
    </div>
    <slot />
  </section>
</template>
