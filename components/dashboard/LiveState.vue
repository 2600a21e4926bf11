<script setup lang="ts">
import { describeMoment } from '#shared/time'
import type { useDashboard } from '~/components/desk/useDashboard'

const { live } = defineProps<{ live: ReturnType<typeof useDashboard>; timezone: string }>()
const state = computed(() => (live.isLive ? 'live' : live.error ? 'stale' : 'connecting'))
</script>

<template>
  <div data-testid="live-state" :data-state="state" role="status" :class="{ 'sticky top-0 z-10 bg-default': state === 'stale' }">
    <UAlert
      v-if="state === 'stale'"
      color="warning"
      icon="i-lucide-wifi-off"
      :title="live.heardAt ? `Not live: these figures are from ${describeMoment(live.heardAt, timezone)}` : 'Not live'"
      :description="`${live.error} This page keeps trying.`"
    />
    <p v-else class="flex items-center gap-2 text-sm text-muted">
      <span :class="live.isLive ? 'bg-success' : 'bg-accented'" class="size-2.5 rounded-full" />
      {{ live.isLive ? 'Live' : 'Connecting…' }}
    </p>
  </div>
</template>
