<script setup lang="ts">
import { watchThrottled } from '@vueuse/core'
import type { DeskScan } from '#shared/api/dashboard'
import { SCAN_KINDS } from '#shared/api/desk-scans'
import type { EventWithGates } from '#shared/api/events'
import { joinFacts } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { describeMoment } from '#shared/time'
import { describeHolder, describeScanPlace } from '~/components/desk/scan-texts'
import type { BulkAction } from '~/components/desk/table/bulk'
import { useTable } from '~/components/desk/table/useTable'
import { useDashboard, useDesk } from '~/components/desk/useDesk'
import { usePanel } from '~/components/desk/usePanel'
import { useFileSaver } from '~/composables/useFileSaver'
import { fetchList } from '~/composables/useList'
import { usePhoneStore } from '~/stores/phone'

const { event } = defineProps<{ event: EventWithGates }>()

const REFRESH_MS = 2000

const phone = usePhoneStore()
const live = useDashboard()
const panel = usePanel()
const files = useFileSaver()
const { params, page } = useDesk()

const timeOf = ({ scannedAt }: DeskScan) => describeMoment(scannedAt, event.timezone)

const table = useTable<DeskScan>({
  sort: 'time',
  columns: () => [
    { key: 'guest', label: t('guests.guest'), value: describeHolder },
    { key: 'result', label: t('scans.result'), class: 'w-36 sm:w-56' },
    { key: 'place', label: t('scans.place'), value: describeScanPlace, class: 'max-md:hidden' },
    { key: 'device', label: t('scans.device'), value: ({ deviceName }) => deviceName, class: 'text-muted max-xl:hidden' },
    { key: 'time', label: t('scans.time'), sort: 'desc', value: timeOf, class: 'w-36 tabular-nums max-sm:hidden' },
  ],
  filters: () => [
    { key: 'kind', label: t('scans.result'), options: SCAN_KINDS.map(id => ({ id, name: t(`scans.kind.${id}`) })) },
    { key: 'gateId', label: t('guests.checkIn.gate'), options: live.data?.gates ?? event.gates },
    { key: 'areaId', label: t('scans.area'), options: [...(event.areas ?? []), ...(event.sessions ?? [])] },
    { key: 'deviceId', label: t('scans.device'), options: live.data?.devices ?? [] },
  ],
  load: ({ criteria, order, offset, limit }) =>
    phone.api('GET /events/:event/scans/table', { params, query: { ...criteria, order, cursor: offset, limit } }),
  loadIds: async criteria =>
    (await fetchList('GET /events/:event/scans/table', { params, query: { ...criteria, order: 'asc' } })).map(({ id }) => id),
})
// Rows must not move from under a hand that is selecting them.
watchThrottled([() => live.data?.scans[0]?.id, () => live.isLive], () => table.selected.size === 0 && table.reload(), {
  throttle: REFRESH_MS,
})

const exportAs = (format: 'xlsx' | 'csv') => (scanIds: string[]) =>
  files.download(`POST /events/:event/scans.${format}`, { params, body: { scanIds } })

async function review(ids: string[]): Promise<[]> {
  for (let start = 0; start < ids.length; start += LIMITS.pageItems)
    await phone.api('POST /events/:event/conflicts/reviews', {
      params,
      body: { scanIds: ids.slice(start, start + LIMITS.pageItems) },
    })
  return []
}

const actions = computed((): BulkAction[] => [
  ...(table.criteria.kind === 'conflict'
    ? [
        {
          label: t('scans.review'),
          icon: 'i-lucide-check',
          question: (count: number) => t('scans.reviewQuestion', { count }),
          run: review,
        },
      ]
    : []),
  { label: t('export.selectionXlsx'), icon: 'i-lucide-download', run: exportAs('xlsx') },
  { label: t('export.selectionCsv'), icon: 'i-lucide-file-text', run: exportAs('csv') },
])
</script>

<template>
  <DeskPage :title="t('desk.tab.scans')">
    <template #actions>
      <UButton :to="`${page}/export`" :label="t('desk.tab.export')" icon="i-lucide-download" color="neutral" variant="outline" />
    </template>
    <DataTable
      :table
      :actions
      :label="t('desk.tab.scans')"
      :count="count => t('scans.count', { count })"
      :search-hint="t('guests.list.searchHint')"
      icon="i-lucide-scan-line"
      :empty="t('scans.empty')"
      :empty-help="t('scans.emptyHelp')"
      @open="panel.open($event.id)"
    >
      <template #empty><UButton to="/scan" :label="t('scans.openScanner')" icon="i-lucide-scan-line" /></template>
      <template #guest="{ row }">
        <p :class="{ 'font-mono': row.code && !row.guestName }" class="truncate font-medium text-highlighted">
          {{ describeHolder(row) }}
        </p>
        <p class="truncate text-xs text-muted sm:hidden">{{ joinFacts(timeOf(row), row.place) }}</p>
      </template>
      <template #result="{ row }">
        <div class="flex items-center gap-2">
          <ScanBadge :scan="row" class="min-w-0" />
          <span
            v-if="row.conflict"
            role="img"
            :aria-label="t(row.reviewed ? 'scans.conflictReviewed' : 'scans.conflict')"
            :title="t(row.reviewed ? 'scans.conflictReviewed' : 'scans.conflict')"
            class="flex shrink-0"
          >
            <UIcon
              :name="row.reviewed ? 'i-lucide-flag-off' : 'i-lucide-flag'"
              :class="row.reviewed ? 'text-muted' : 'text-error'"
              class="size-4"
            />
          </span>
        </div>
      </template>
    </DataTable>
    <ScanPanel v-if="panel.id" :key="panel.id" :event :scan-id="panel.id" @changed="table.reload" @close="panel.close" />
  </DeskPage>
</template>
