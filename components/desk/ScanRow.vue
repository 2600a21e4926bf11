<script setup lang="ts">
import type { DeskScan } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { OUTCOME_LOOKS } from '~/components/scan/outcomes'
import { dotted, moment } from './words'

/** `isNameless`: on the guest's own page. */
const { scan, event } = defineProps<{ scan: DeskScan; event: EventWithGates; isNameless?: boolean }>()
const look = computed(() => OUTCOME_LOOKS[scan.undoes ? 'undone' : (scan.shown ?? scan.outcome)])
// Erasing a guest blanks the codes in their scans.
const isErased = computed(() => scan.code === '')
const why = computed(() => {
  const { word } = OUTCOME_LOOKS[scan.outcome === 'admitted' ? 'already_in' : scan.outcome]
  return scan.first ? `${word} since ${moment(scan.first.scannedAt, event.timezone)}, ${scan.first.place}` : word
})
</script>

<template>
  <div class="flex flex-wrap items-center gap-x-3 gap-y-1">
    <div class="min-w-40 flex-1">
      <p v-if="!isNameless" class="line-clamp-1 font-semibold text-highlighted">
        <NuxtLink
          v-if="scan.guestId && !isErased"
          :to="`/organiser/events/${event.id}/guests/${scan.guestId}`"
          class="hover:underline"
        >
          {{ scan.guestName || scan.code }}
        </NuxtLink>
        <template v-else>{{ isErased ? 'Erased guest' : scan.code }}</template>
      </p>
      <p class="text-sm text-muted">{{ dotted(moment(scan.scannedAt, event.timezone), scan.place, scan.deviceName) }}</p>
      <p v-if="scan.conflict" :class="scan.reviewed ? 'text-muted' : 'text-error'" class="text-sm font-medium">
        Conflict: {{ why }}{{ scan.reviewed ? ' (reviewed)' : '' }}
      </p>
      <p v-if="scan.override" class="text-sm">Admitted anyway: “{{ scan.override }}”</p>
    </div>
    <slot>
      <UBadge v-if="scan.undone" icon="i-lucide-undo-2" :label="`${look.word}, then undone`" />
      <UBadge v-else :color="look.tone" :icon="look.icon" :label="look.word" />
    </slot>
  </div>
</template>
