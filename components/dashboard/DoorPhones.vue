<script setup lang="ts">
import type { StaffDevice } from '#shared/api/dashboard'
import { joinFacts } from '#shared/i18n'
import { adviseOnCollecting, isDoorPhone } from './collecting'

const { devices, isLive } = defineProps<{ devices: StaffDevice[]; isLive: boolean; timezone: string }>()

const LOOKS = {
  safe: { color: 'success', icon: 'i-lucide-circle-check' },
  wait: { color: 'warning', icon: 'i-lucide-hourglass' },
  unknown: { color: 'neutral', icon: 'i-lucide-circle-help' },
} as const

const doors = computed(() => devices.filter(isDoorPhone))
const others = computed(() => devices.filter(device => !isDoorPhone(device)))
const withUnsent = computed(() => others.value.filter(({ unsent }) => unsent > 0).length)
const advice = computed(() => adviseOnCollecting(doors.value, isLive))
const showsOthers = ref(false)
</script>

<template>
  <PageSection :title="t('dashboard.phones.title')">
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
    <p v-else class="text-muted">{{ t('dashboard.phones.empty') }}</p>
    <details v-if="others.length > 0" @toggle="showsOthers = ($event.target as HTMLDetailsElement).open">
      <summary :class="{ 'font-semibold text-warning': withUnsent > 0 }" class="cursor-pointer py-2.5">
        {{
          joinFacts(
            t('dashboard.phones.others', { count: others.length }),
            withUnsent > 0 && t('dashboard.phones.othersUnsent', { count: withUnsent }),
          )
        }}
      </summary>
      <DeviceContacts v-if="showsOthers" :devices="others" :is-live :timezone />
    </details>
  </PageSection>
</template>
