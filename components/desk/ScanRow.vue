<script setup lang="ts">
import type { DeskScan } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { joinFacts } from '#shared/i18n'
import { describeMoment } from '#shared/time'
import { OUTCOME_LOOKS } from '~/components/scan/outcomes'
import { describeConflict, describeHolder, describeScanPlace, describeVerdict, isOfErasedGuest, verdictOf } from './scan-texts'

const { scan, event } = defineProps<{ scan: DeskScan; event: EventWithGates; hidesName?: boolean }>()
const look = computed(() => OUTCOME_LOOKS[verdictOf(scan)])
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
          :to="`/organiser/events/${event.id}/guests/${scan.guestId}`"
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
    <slot>
      <UBadge v-if="scan.undone" icon="i-lucide-undo-2" :label="t('desk.scan.undone', { outcome: describeVerdict(scan) })" />
      <UBadge v-else :color="look.tone" :icon="look.icon" :label="describeVerdict(scan)" />
    </slot>
  </div>
</template>
