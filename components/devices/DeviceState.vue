<script setup lang="ts">
import type { Device } from '#shared/api/pairing'

/** What a device last said of itself, in a word and a sign. */
const { device } = defineProps<{ device: Device }>()

const LOOKS = {
  revoked: { icon: 'i-lucide-ban', class: 'text-muted' },
  outdated: { icon: 'i-lucide-circle-arrow-up', class: 'text-warning' },
  ready: { icon: 'i-lucide-circle-check', class: 'text-success' },
  notReady: { icon: 'i-lucide-circle-dashed', class: 'text-warning' },
  unknown: { icon: 'i-lucide-circle-help', class: 'text-muted' },
  paired: { icon: 'i-lucide-link', class: 'text-muted' },
}

const state = computed((): keyof typeof LOOKS => {
  if (device.revoked) return 'revoked'
  if (device.role === 'guest') return 'paired'
  if (device.outdated) return 'outdated'
  return device.ready === null ? 'unknown' : device.ready ? 'ready' : 'notReady'
})
</script>

<template>
  <span class="flex min-w-0 items-center gap-1.5">
    <UIcon :name="LOOKS[state].icon" :class="LOOKS[state].class" class="size-4 shrink-0" />
    <span class="truncate">{{ t(`devices.state.${state}`) }}</span>
  </span>
</template>
