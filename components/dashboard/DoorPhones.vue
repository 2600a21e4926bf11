<script setup lang="ts">
import type { StaffDevice } from '#shared/api/dashboard'
import { joinFacts } from '#shared/i18n'
import { describeMoment } from '#shared/time'
import { useDesk } from '~/components/desk/useDesk'
import { describeGrant } from '~/components/pairing/usePairing'
import { adviseOnCollecting, isDoorPhone } from './collecting'

const { devices, isLive } = defineProps<{ devices: StaffDevice[]; isLive: boolean; timezone: string }>()

const PHONES_SHOWN = 4
const LOOKS = {
  safe: { color: 'success', icon: 'i-lucide-circle-check' },
  wait: { color: 'warning', icon: 'i-lucide-hourglass' },
  unknown: { color: 'neutral', icon: 'i-lucide-circle-help' },
} as const

const { page } = useDesk()
const doors = computed(() => devices.filter(isDoorPhone))
const advice = computed(() => adviseOnCollecting(doors.value, isLive))
const summary = computed(() => {
  const inTouch = doors.value.filter(({ silent }) => !silent).length
  return doors.value.length > 0
    ? t('dashboard.phones.inTouch', { inTouch, count: doors.value.length })
    : t('dashboard.phones.empty')
})
const urgency = ({ unsent, silent }: StaffDevice) => (unsent > 0 ? 2 : Number(silent))
// Any other device is listed while it holds something unsent.
const listed = computed(() =>
  devices.filter(device => isDoorPhone(device) || device.unsent > 0).sort((a, b) => urgency(b) - urgency(a)),
)
</script>

<template>
  <ChartCard :title="t('dashboard.phones.title')" :text="isLive ? summary : undefined">
    <template #action><MoreLink :to="`${page}/devices`" :label="t('dashboard.phones.all')" /></template>
    <UAlert
      v-if="doors.length > 0"
      data-testid="collect"
      :data-answer="advice.answer"
      v-bind="LOOKS[advice.answer]"
      :title="advice.title"
      :description="advice.text"
    />
    <ul v-if="listed.length > 0" class="space-y-3 text-sm">
      <li
        v-for="device in listed.slice(0, PHONES_SHOWN)"
        :key="device.id"
        data-testid="device-contact"
        class="flex flex-wrap items-center gap-x-3 gap-y-1"
      >
        <div class="min-w-40 flex-1">
          <p class="font-medium text-highlighted">{{ device.name }}</p>
          <p class="text-muted">
            {{
              joinFacts(
                describeGrant(device),
                t('dashboard.phones.lastHeard', { time: describeMoment(device.lastSeenAt, timezone) }),
              )
            }}
          </p>
          <p v-if="device.revoked">{{ t('dashboard.phones.revoked') }}</p>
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
      <li v-if="listed.length > PHONES_SHOWN" class="text-muted">
        {{ t('dashboard.phones.more', { count: listed.length - PHONES_SHOWN }) }}
      </li>
    </ul>
  </ChartCard>
</template>
