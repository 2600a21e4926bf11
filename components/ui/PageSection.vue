<script setup lang="ts">
defineProps<{ title: string; text?: string }>()
</script>

<template>
  <section class="min-w-0 space-y-3">
    <div>
      <h2 class="text-lg font-semibold text-highlighted">{{ title }}</h2>
      <p v-if="text" class="text-sm text-muted">{{ text }}</p>
    </div>
    <slot />
  </section>
</template>
