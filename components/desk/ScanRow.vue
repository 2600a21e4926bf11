<script setup lang="ts">
import type { DeskScan } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { joinFacts } from '#shared/i18n'
import { describeMoment } from '#shared/time'
import { OUTCOME_LOOKS, outcomeName } from '~/components/scan/outcomes'

const { scan, event } = defineProps<{ scan: DeskScan; event: EventWithGates; hidesName?: boolean }>()
const outcome = computed(() => (scan.undoes ? 'undone' : (scan.shown ?? scan.outcome)))
const look = computed(() => OUTCOME_LOOKS[outcome.value])
// Erasing a guest blanks the codes in their scans.
const isErased = computed(() => scan.code === '')
const conflict = computed(() => {
  const word = outcomeName(scan.outcome === 'admitted' ? 'already_in' : scan.outcome)
  const { first } = scan
  const reason = first
    ? t('desk.scan.since', { outcome: word, time: describeMoment(first.scannedAt, event.timezone), place: first.place })
    : word
  return scan.reviewed ? t('desk.scan.conflictReviewed', { reason }) : t('desk.scan.conflict', { reason })
})
</script>

<template>
  <div class="flex flex-wrap items-center gap-x-3 gap-y-1">
    <div class="min-w-40 flex-1">
      <p v-if="!hidesName" class="line-clamp-1 font-semibold text-highlighted">
        <NuxtLink
          v-if="scan.guestId && !isErased"
          :to="`/organiser/events/${event.id}/guests/${scan.guestId}`"
          class="hover:underline"
        >
          {{ scan.guestName || scan.code }}
        </NuxtLink>
        <template v-else>{{ isErased ? t('desk.scan.erasedGuest') : scan.code }}</template>
      </p>
      <p class="text-sm text-muted">
        {{ joinFacts(describeMoment(scan.scannedAt, event.timezone), scan.place, scan.deviceName) }}
      </p>
      <p v-if="scan.conflict" :class="scan.reviewed ? 'text-muted' : 'text-error'" class="text-sm font-medium">
        {{ conflict }}
      </p>
      <p v-if="scan.override" class="text-sm">{{ t('desk.scan.override', { reason: scan.override }) }}</p>
    </div>
    <slot>
      <UBadge v-if="scan.undone" icon="i-lucide-undo-2" :label="t('desk.scan.undone', { outcome: outcomeName(outcome) })" />
      <UBadge v-else :color="look.tone" :icon="look.icon" :label="outcomeName(outcome)" />
    </slot>
  </div>
</template>
