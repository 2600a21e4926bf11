<script setup lang="ts">
import type { Guest } from '#shared/api/guests'
import { describeMoment } from '#shared/time'
import { OUTCOME_LOOKS } from '~/components/scan/outcomes'

defineProps<{ guest: Guest; timezone: string }>()
</script>

<template>
  <div class="flex flex-wrap gap-1.5">
    <UBadge v-if="guest.attention" color="primary" icon="i-lucide-bell" :label="guest.attention" class="max-w-full" />
    <UBadge v-if="guest.admits > 1" icon="i-lucide-users" :label="t('guests.admits', { count: guest.admits })" />
    <UBadge
      v-if="guest.status !== 'valid'"
      :color="OUTCOME_LOOKS[guest.status].tone"
      :label="t(`guests.status.${guest.status}`)"
    />
    <UBadge
      v-if="guest.checkedInAt"
      :color="guest.inside ? 'success' : 'neutral'"
      :icon="guest.inside ? 'i-lucide-circle-check' : 'i-lucide-log-out'"
      :label="t(guest.inside ? 'guests.inside' : 'guests.left', { time: describeMoment(guest.checkedInAt, timezone) })"
    />
  </div>
</template>
