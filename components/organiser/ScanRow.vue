<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import type { LoggedScan } from '#shared/api/scans'
import { describeMoment } from '#shared/time'
import { OUTCOME_LOOKS } from '../scan/outcomes'

const { scan, event } = defineProps<{ scan: LoggedScan; event: EventWithGates }>()
const look = computed(() => OUTCOME_LOOKS[scan.shown ?? scan.outcome])
const gate = computed(() => event.gates.find(({ id }) => id === scan.gateId))
</script>

<template>
  <div data-testid="logged-scan" class="flex flex-wrap items-center gap-x-3 gap-y-1">
    <div class="min-w-40 flex-1">
      <p class="line-clamp-1 font-semibold text-highlighted">{{ scan.guestName ?? scan.code }}</p>
      <p class="text-sm text-muted">
        {{
          [describeMoment(Date.parse(scan.scannedAt), event.timezone), gate?.name, scan.deviceName].filter(Boolean).join(' · ')
        }}
      </p>
    </div>
    <UBadge
      v-if="scan.conflict"
      color="error"
      icon="i-lucide-flag"
      :label="`Conflict: ${OUTCOME_LOOKS[scan.outcome === 'admitted' ? 'already_in' : scan.outcome].word}`"
    />
    <UBadge :color="look.tone" :icon="look.icon" :label="look.word" />
  </div>
</template>
