<script setup lang="ts">
import type { StaffDevice } from '#shared/api/dashboard'
import { joinFacts } from '#shared/i18n'
import { describeMoment } from '#shared/time'
import { describeGrant } from '~/components/pairing/usePairing'

const { devices } = defineProps<{ devices: StaffDevice[]; isLive: boolean; timezone: string }>()
const urgency = ({ unsent, silent }: StaffDevice) => (unsent > 0 ? 2 : Number(silent))
const sorted = computed(() => devices.toSorted((a, b) => urgency(b) - urgency(a)))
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
        <p class="text-sm text-muted">
          {{
            joinFacts(
              describeGrant(device),
              t('dashboard.phones.lastHeard', { time: describeMoment(device.lastSeenAt, timezone) }),
            )
          }}
        </p>
        <p v-if="device.revoked" class="text-sm">{{ t('dashboard.phones.revoked') }}</p>
      </div>
      <UBadge
        v-if="device.unsent > 0"
        color="warning"
        icon="i-lucide-hourglass"
        :label="t('desk.devices.unsent', { count: device.unsent })"
      />
      <UBadge v-if="device.silent" icon="i-lucide-wifi-off" :label="t('dashboard.phones.silent')" />
      <UBadge
        v-else-if="device.unsent === 0 && isLive"
        color="success"
        icon="i-lucide-check"
        :label="t('dashboard.phones.allSent')"
      />
    </li>
  </ul>
</template>
