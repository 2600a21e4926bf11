<script setup lang="ts">
import type { StaffDevice } from '#shared/api/dashboard'
import { dotted, figure, moment } from '~/components/desk/words'
import { describeGrant } from '../pairing/grants'

const { devices } = defineProps<{ devices: StaffDevice[]; isLive: boolean; timezone: string }>()
const concern = ({ unsent, silent }: StaffDevice) => (unsent > 0 ? 2 : Number(silent))
const sorted = computed(() => devices.toSorted((a, b) => concern(b) - concern(a)))
</script>

<template>
  <ul class="rows">
    <li
      v-for="device in sorted"
      :key="device.id"
      data-testid="device-contact"
      class="flex flex-wrap items-center gap-x-3 gap-y-1"
    >
      <div class="min-w-40 flex-1">
        <p class="font-semibold text-highlighted">{{ device.name }}</p>
        <p class="text-sm text-muted">{{ dotted(describeGrant(device), `last heard ${moment(device.lastSeenAt, timezone)}`) }}</p>
        <p v-if="device.revoked" class="text-sm">Revoked, so it cannot send. Take in its outbox file under Devices.</p>
      </div>
      <UBadge v-if="device.unsent > 0" color="warning" icon="i-lucide-hourglass" :label="`${figure(device.unsent)} unsent`" />
      <UBadge v-if="device.silent" icon="i-lucide-wifi-off" label="Out of touch" />
      <UBadge v-else-if="device.unsent === 0 && isLive" color="success" icon="i-lucide-check" label="All sent" />
    </li>
  </ul>
</template>
