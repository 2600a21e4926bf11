<script setup lang="ts">
/** Leads from a card of the overview to the whole list. */
defineProps<{ to: string; label: string }>()
</script>

<template>
  <UButton
    :to
    :label
    variant="link"
    trailing-icon="i-lucide-arrow-right"
    class="px-0"
    :ui="{ trailingIcon: 'size-4 rtl:-scale-x-100' }"
  />
</template>
