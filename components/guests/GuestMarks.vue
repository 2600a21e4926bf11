<script setup lang="ts">
import type { Guest } from '#shared/api/guests'
import { moment } from '~/components/desk/words'
import { OUTCOME_LOOKS } from '../scan/outcomes'
import { STATUS_NAMES } from './looks'

defineProps<{ guest: Guest; timezone: string }>()
</script>

<template>
  <div class="flex flex-wrap gap-1.5">
    <UBadge v-if="guest.attention" color="primary" icon="i-lucide-bell" :label="guest.attention" class="max-w-40" />
    <UBadge v-if="guest.status !== 'valid'" :color="OUTCOME_LOOKS[guest.status].tone" :label="STATUS_NAMES[guest.status]" />
    <UBadge
      v-if="guest.checkedInAt"
      :color="guest.inside ? 'success' : 'neutral'"
      :icon="guest.inside ? 'i-lucide-circle-check' : 'i-lucide-log-out'"
      :label="`${guest.inside ? 'Inside' : 'Left'} · came ${moment(guest.checkedInAt, timezone)}`"
    />
  </div>
</template>
