<script setup lang="ts">
import type { DeskScan } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { joinFacts } from '#shared/i18n'
import { describeMoment } from '#shared/time'
import { describeConflict, describeHolder, describeScanPlace, isOfErasedGuest } from './scan-texts'

const { scan, event } = defineProps<{ scan: DeskScan; event: EventWithGates; hidesName?: boolean }>()
const conflict = computed(() => {
  const reason = describeConflict(scan, event.timezone)
  return scan.reviewed ? t('desk.scan.conflictReviewed', { reason }) : t('desk.scan.conflict', { reason })
})
</script>

<template>
  <div class="flex flex-wrap items-center gap-x-3 gap-y-1">
    <div class="min-w-40 flex-1">
      <p v-if="!hidesName" class="line-clamp-1 font-medium text-highlighted">
        <NuxtLink
          v-if="scan.guestId && !isOfErasedGuest(scan)"
          :to="`/organiser/events/${event.id}/guests?open=${scan.guestId}`"
          class="hover:underline"
        >
          {{ describeHolder(scan) }}
        </NuxtLink>
        <template v-else>{{ describeHolder(scan) }}</template>
      </p>
      <p class="text-sm text-muted">
        {{ joinFacts(describeMoment(scan.scannedAt, event.timezone), describeScanPlace(scan), scan.deviceName) }}
      </p>
      <p v-if="scan.conflict" :class="scan.reviewed ? 'text-muted' : 'text-error'" class="text-sm font-medium">
        {{ conflict }}
      </p>
      <p v-if="scan.override" class="text-sm">{{ t('desk.scan.override', { reason: scan.override }) }}</p>
    </div>
    <slot><ScanBadge :scan /></slot>
  </div>
</template>
