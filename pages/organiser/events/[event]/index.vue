<script setup lang="ts">
import { Attendance, type EventWithGates } from '#shared/api/events'
import { listOf } from '#shared/api/replies'
import { LoggedScan } from '#shared/api/scans'
import { useDesk } from '~/composables/useDesk'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()

const REFRESH_MS = 2000
const FIGURES = { checkedIn: 'Checked in', guests: 'Guests', conflicts: 'Conflicts' } as const

const phone = usePhoneStore()
const { api } = useDesk()
const attendance = useRemote(() => phone.ask({ path: `${api}/attendance` }, Attendance), REFRESH_MS)
const scans = useRemote(
  async () => (await phone.ask({ path: `${api}/scans?order=newest&limit=50` }, listOf(LoggedScan))).items,
  REFRESH_MS,
)
</script>

<template>
  <div class="space-y-6">
    <dl class="grid grid-cols-3 gap-3">
      <div v-for="(label, key) in FIGURES" :key class="card max-sm:px-3">
        <dt class="text-sm text-muted">{{ label }}</dt>
        <dd :data-testid="`figure-${key}`" class="text-xl font-bold text-highlighted tabular-nums sm:text-3xl">
          {{ attendance.data?.[key].toLocaleString('en') ?? '–' }}
        </dd>
      </div>
    </dl>
    <PageSection title="Latest scans">
      <RemoteList
        :remote="scans"
        icon="i-lucide-scan-line"
        empty="No scans yet"
        next="Import guests, then invite a door under Devices."
      >
        <template #default="{ item }">
          <ScanRow :scan="item" :event />
        </template>
      </RemoteList>
    </PageSection>
  </div>
</template>
