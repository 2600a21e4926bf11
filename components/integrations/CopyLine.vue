<script setup lang="ts">
defineProps<{ text: string; copyLabel: string }>()
</script>

<template>
  <div class="flex items-center gap-2">
    <code class="min-w-0 grow rounded-md bg-elevated p-2 text-sm wrap-anywhere text-highlighted">{{ text }}</code>
    <CopyButton :text :aria-label="copyLabel" size="md" class="shrink-0" />
  </div>
</template>
