<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'

/** The event's mark in the sidebar. */
defineProps<{ event?: EventWithGates }>()
</script>

<template>
  <FairLogo v-if="event?.logoId" :id="event.logoId" class="max-h-8 max-w-18" />
  <span v-else aria-hidden="true" class="grid size-8 shrink-0 place-items-center rounded-lg bg-primary font-bold text-inverted">
    <template v-if="event">{{ [...event.name][0]?.toUpperCase() }}</template>
    <UIcon v-else name="i-lucide-calendar" class="size-4" />
  </span>
</template>
