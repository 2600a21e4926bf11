<script setup lang="ts">
/** The arrow before a page's title. It points the other way in a right-to-left language. */
defineProps<{ to: string }>()
</script>

<template>
  <UButton
    :to
    icon="i-lucide-arrow-left"
    :aria-label="t('common.back')"
    color="neutral"
    variant="ghost"
    class="-ms-2 rtl:-scale-x-100"
  />
</template>
