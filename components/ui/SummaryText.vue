<script setup lang="ts">
defineProps<{ icon: string; label: string; title?: string }>()
</script>

<template>
  <div class="space-y-1">
    <p class="flex items-center gap-2 text-sm font-medium text-muted">
      <UIcon :name="icon" class="size-4 shrink-0" />
      {{ label }}
    </p>
    <h2 v-if="title" class="text-2xl font-semibold text-highlighted">{{ title }}</h2>
    <slot />
  </div>
</template>
