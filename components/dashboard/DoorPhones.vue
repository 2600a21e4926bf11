<script setup lang="ts">
import type { StaffDevice } from '#shared/api/dashboard'
import { counted, dotted } from '~/components/desk/words'
import { adviseOnCollecting, isDoorPhone } from './collecting'

const { devices, isLive } = defineProps<{ devices: StaffDevice[]; isLive: boolean; timezone: string }>()

const LOOKS = {
  safe: { color: 'success', icon: 'i-lucide-circle-check' },
  wait: { color: 'warning', icon: 'i-lucide-hourglass' },
  unknown: { color: 'neutral', icon: 'i-lucide-circle-help' },
} as const

const doors = computed(() => devices.filter(isDoorPhone))
const others = computed(() => devices.filter(device => !isDoorPhone(device)))
const holding = computed(() => others.value.filter(({ unsent }) => unsent > 0).length)
const advice = computed(() => adviseOnCollecting(doors.value, isLive))
const showsOthers = ref(false)
</script>

<template>
  <PageSection title="Door phones">
    <template v-if="doors.length > 0">
      <UAlert
        data-testid="collect"
        :data-answer="advice.answer"
        v-bind="LOOKS[advice.answer]"
        :title="advice.title"
        :description="advice.text"
      />
      <DeviceContacts :devices="doors" :is-live :timezone />
    </template>
    <p v-else class="text-muted">None is paired. Invite one under Devices.</p>
    <details v-if="others.length > 0" @toggle="showsOthers = ($event.target as HTMLDetailsElement).open">
      <summary :class="{ 'font-semibold text-warning': holding > 0 }" class="cursor-pointer py-2.5">
        {{ dotted(counted(others.length, 'other device'), holding > 0 && `${holding} with unsent items`) }}
      </summary>
      <DeviceContacts v-if="showsOthers" :devices="others" :is-live :timezone />
    </details>
  </PageSection>
</template>
