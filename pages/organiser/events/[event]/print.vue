<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'

defineProps<{ event: EventWithGates }>()
</script>

<template>
  <div class="space-y-4">
    <PrintBadges />
    <PrintSigns />
  </div>
</template>
