<script setup lang="ts">
import { watchThrottled } from '@vueuse/core'
import type { DeskScan } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { describeMoment } from '#shared/time'
import { useReview } from '~/components/dashboard/useReview'
import { describeConflict, describeHolder, describeScanPlace } from '~/components/desk/scan-texts'
import type { BulkAction } from '~/components/desk/table/bulk'
import { useTable } from '~/components/desk/table/useTable'
import { useDashboard, useDesk } from '~/components/desk/useDesk'
import { useAddress, usePanel } from '~/components/desk/usePanel'
import { fetchList } from '~/composables/useList'
import { useRemote } from '~/composables/useRemote'
import { useTask } from '~/composables/useTask'

const { event } = defineProps<{ event: EventWithGates }>()

const live = useDashboard()
const { params, page } = useDesk()
const address = useAddress()
const panel = usePanel()
const review = useReview()

const showsReviewed = computed(() => address.read('reviewed') === 'true')
const conflicts = useRemote(() =>
  fetchList('GET /events/:event/conflicts', { params, query: { reviewed: showsReviewed.value ? 'true' : 'false' } }),
)
const tabs = computed(() => [
  { reviewed: '', label: t('dashboard.conflicts.toReview', { count: live.data?.toReview ?? 0 }) },
  { reviewed: 'true', label: t('dashboard.conflicts.reviewed', { count: live.data?.reviewed ?? 0 }) },
])
watchThrottled(() => `${live.data?.toReview} ${live.data?.reviewed}`, conflicts.reload, { throttle: 2000 })

const reasonOf = (scan: DeskScan) => describeConflict(scan, event.timezone)
const table = useTable<DeskScan>({
  rows: conflicts,
  searchIn: ({ code, override }) => [code, override],
  sort: 'time',
  columns: () => [
    { key: 'guest', label: t('dashboard.conflicts.guest'), value: describeHolder, sort: 'asc', class: 'md:w-48' },
    { key: 'reason', label: t('dashboard.conflicts.reason'), value: reasonOf, sort: 'asc', class: 'max-md:hidden' },
    { key: 'time', label: t('dashboard.conflicts.time'), value: scan => Date.parse(scan.scannedAt), sort: 'desc', class: 'w-32' },
    { key: 'place', label: t('dashboard.conflicts.place'), value: describeScanPlace, sort: 'asc', class: 'w-40 max-xl:hidden' },
    {
      key: 'device',
      label: t('dashboard.conflicts.device'),
      value: scan => scan.deviceName,
      sort: 'asc',
      class: 'w-40 max-xl:hidden',
    },
  ],
  filters: () => [
    {
      key: 'how',
      label: t('dashboard.conflicts.how'),
      options: [
        { id: 'offline', name: t('dashboard.conflicts.offline') },
        { id: 'override', name: t('dashboard.conflicts.override') },
      ],
      matches: ({ override }, id) => (id === 'override') === !!override,
    },
    {
      key: 'gate',
      label: t('dashboard.conflicts.gate'),
      options: event.gates.length > 1 ? event.gates : [],
      matches: ({ gateId }, id) => gateId === id,
    },
  ],
})
watch(showsReviewed, () => {
  table.selected = new Set()
  conflicts.data = undefined
  void conflicts.reload()
})

const action = computed((): BulkAction => ({
  label: showsReviewed.value ? t('dashboard.conflicts.reopen') : t('dashboard.conflicts.mark'),
  icon: showsReviewed.value ? 'i-lucide-undo-2' : 'i-lucide-check',
  async run(ids) {
    await review(ids, !showsReviewed.value)
    return []
  },
}))
const opened = computed(() => conflicts.data?.find(({ id }) => id === panel.id))
const reviewing = useTask(async ({ id, reviewed }: DeskScan) => {
  await review([id], !reviewed)
  await panel.close()
  await conflicts.reload()
})
</script>

<template>
  <DeskPage :title="t('dashboard.conflicts.title')" :text="t('dashboard.conflicts.reviewHelp')" :back="page">
    <template #actions>
      <UFieldGroup>
        <UButton
          v-for="{ reviewed, label } in tabs"
          :key="reviewed"
          :label
          :aria-pressed="showsReviewed === !!reviewed"
          :color="showsReviewed === !!reviewed ? 'primary' : 'neutral'"
          :variant="showsReviewed === !!reviewed ? 'subtle' : 'outline'"
          @click="address.write({ reviewed, page: '' })"
        />
      </UFieldGroup>
    </template>
    <DataTable
      :table
      :label="t('dashboard.conflicts.title')"
      :count="(count: number) => t('dashboard.conflicts.count', { count })"
      icon="i-lucide-flag"
      :empty="showsReviewed ? t('dashboard.conflicts.noneReviewed') : t('dashboard.conflicts.empty')"
      :empty-help="t('dashboard.conflicts.emptyHelp')"
      :actions="[action]"
      @open="panel.open($event.id)"
    >
      <template #guest="{ row }">
        <p class="truncate font-medium text-highlighted">{{ describeHolder(row) }}</p>
        <p class="whitespace-normal text-muted md:hidden">{{ reasonOf(row) }}</p>
      </template>
      <template #time="{ row }">{{ describeMoment(row.scannedAt, event.timezone) }}</template>
      <template #reason="{ row }">
        {{ reasonOf(row) }}
        <span v-if="row.override" class="ms-1 text-muted">{{ t('desk.scan.override', { reason: row.override }) }}</span>
      </template>
    </DataTable>
    <SidePanel
      v-if="opened"
      :key="opened.id"
      :title="describeHolder(opened)"
      :text="t('dashboard.conflicts.help')"
      @close="panel.close"
    >
      <ScanRow :scan="opened" :event class="card" />
      <FailureNote :message="reviewing.error" />
      <template #footer>
        <UButton :label="action.label" :icon="action.icon" :loading="reviewing.busy" @click="reviewing.run(opened)" />
      </template>
    </SidePanel>
  </DeskPage>
</template>
