<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { describeMoment } from '#shared/time'
import { outcomeName } from '~/components/scan/outcomes'
import { useRemote } from '~/composables/useRemote'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'
import { describeHolder } from './scan-texts'
import { useDesk } from './useDesk'

const { event, scanId } = defineProps<{ event: EventWithGates; scanId: string }>()
const emit = defineEmits<{ changed: []; close: [] }>()

const phone = usePhoneStore()
const { params, page } = useDesk()
const scan = useRemote(async () => {
  const [found] = (await phone.api('GET /events/:event/scans/table', { params, query: { id: scanId } })).items
  if (!found) throw new Error(t('scans.notFound'))
  return found
})

const facts = computed(() => {
  const { data } = scan
  if (!data) return {}
  const lines = [
    [t('guests.new.code'), data.code],
    [t('scans.place'), data.place],
    [t('scans.area'), data.areaName],
    [t('scans.device'), data.deviceName],
    [t('scans.scannedAt'), describeMoment(data.scannedAt, event.timezone)],
    [t('scans.receivedAt'), describeMoment(data.receivedAt, event.timezone)],
    [t('scans.doorShowed'), data.shown && outcomeName(data.shown)],
    [t('scans.serverAnswered'), outcomeName(data.outcome, data.cause)],
  ]
  return Object.fromEntries(lines.filter(([, fact]) => fact))
})

const reviewing = useTask(async (reviewed: boolean) => {
  await phone.api('POST /events/:event/conflicts/reviews', { params, body: { scanIds: [scanId], reviewed } })
  await scan.reload()
  emit('changed')
})
</script>

<template>
  <SidePanel :title="scan.data ? describeHolder(scan.data) : t('desk.tab.scans')" @close="emit('close')">
    <FailureNote :message="scan.error ?? reviewing.error" />
    <template v-if="scan.data">
      <ScanRow :scan="scan.data" :event hides-name />
      <FactList :facts />
      <div class="flex flex-wrap gap-2">
        <UButton
          v-if="scan.data.conflict"
          :label="t(scan.data.reviewed ? 'scans.reopen' : 'scans.review')"
          :loading="reviewing.busy"
          @click="reviewing.run(!scan.data.reviewed)"
        />
        <UButton
          v-if="scan.data.guestId && scan.data.code"
          :to="`${page}/guests?open=${scan.data.guestId}`"
          :label="t('scans.openGuest')"
          icon="i-lucide-user"
          color="neutral"
          variant="outline"
        />
      </div>
    </template>
  </SidePanel>
</template>
