<script setup lang="ts">
/** A part of a whole, from 0 to 1. The figures always stand beside it as text. */
defineProps<{ share: number; isUrgent?: boolean }>()
</script>

<template>
  <div aria-hidden="true" class="h-1.5 overflow-hidden rounded-full bg-accented/60">
    <div
      :class="isUrgent ? 'bg-error' : 'bg-primary'"
      class="h-full rounded-full"
      :style="{ width: `${100 * Math.min(share, 1)}%` }"
    />
  </div>
</template>
