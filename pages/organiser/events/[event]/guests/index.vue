<script setup lang="ts">
import { watchThrottled } from '@vueuse/core'
import { GUEST_STATUSES } from '#shared/admission/model'
import type { EventWithGates } from '#shared/api/events'
import { PRESENCES, type Guest, type GuestSort } from '#shared/api/guests'
import { describeMoment } from '#shared/time'
import { useTable } from '~/components/desk/table/useTable'
import { useDashboard, useDesk } from '~/components/desk/useDesk'
import { usePanel } from '~/components/desk/usePanel'
import { useGuestActions } from '~/components/guests/useGuestActions'
import { OUTCOME_LOOKS } from '~/components/scan/outcomes'
import { usePhoneStore } from '~/stores/phone'

const { event } = defineProps<{ event: EventWithGates }>()

const REFRESH_MS = 2000

const phone = usePhoneStore()
const live = useDashboard()
const panel = usePanel()
const { params, page } = useDesk()
const actions = useGuestActions(() => event)

const table = useTable<Guest>({
  sort: 'name',
  columns: () => [
    { key: 'name', label: t('guests.form.name'), sort: 'asc', value: ({ name }) => name || t('guests.noName') },
    { key: 'company', label: t('guests.form.company'), sort: 'asc', value: ({ company }) => company, class: 'max-md:hidden' },
    { key: 'email', label: t('guests.form.email'), value: ({ email }) => email, class: 'text-muted max-xl:hidden' },
    {
      key: 'ticketType',
      label: t('guests.form.ticketType'),
      sort: 'asc',
      value: guest => guest.ticketType,
      class: 'w-36 max-sm:hidden',
    },
    { key: 'status', label: t('guests.list.status'), sort: 'desc', class: 'w-28 max-sm:hidden' },
    { key: 'checkedInAt', label: t('guests.presence.checked_in'), sort: 'desc', class: 'w-36 sm:w-44' },
  ],
  filters: () => [
    {
      key: 'presence',
      label: t('guests.list.presence'),
      options: PRESENCES.map(id => ({ id, name: t(`guests.presence.${id}`) })),
    },
    {
      key: 'status',
      label: t('guests.list.status'),
      options: GUEST_STATUSES.map(id => ({ id, name: t(`guests.status.${id}`) })),
    },
    {
      key: 'ticketType',
      label: t('guests.form.ticketType'),
      options: (live.data?.ticketTypes ?? []).map(({ name }) => ({ id: name, name })),
    },
  ],
  load: ({ criteria, sort, order, offset, limit }) =>
    phone.api('GET /events/:event/guests', {
      params,
      query: { ...criteria, sort: sort as GuestSort, order, cursor: offset, limit },
    }),
  loadIds: async query => (await phone.api('GET /events/:event/guest-ids', { params, query })).guestIds,
})
watchThrottled([() => live.data?.guests, () => live.data?.scans[0]?.id, () => live.isLive], table.reload, {
  throttle: REFRESH_MS,
})

const countInWords = (count: number) =>
  table.isFiltered && live.data
    ? t('guests.list.countOf', { matches: count, count: live.data.guests })
    : t('guests.list.count', { count })
</script>

<template>
  <DeskPage :title="t('desk.tab.guests')">
    <template #actions>
      <UButton :to="`${page}/import`" :label="t('desk.tab.import')" icon="i-lucide-upload" color="neutral" variant="outline" />
      <UButton :to="`${page}/export`" :label="t('desk.tab.export')" icon="i-lucide-download" color="neutral" variant="outline" />
      <UButton :label="t('guests.new.title')" icon="i-lucide-user-plus" @click="panel.open('new')" />
    </template>
    <DataTable
      :table
      :actions
      :label="t('desk.tab.guests')"
      :count="countInWords"
      :search-hint="t('guests.list.searchHint')"
      icon="i-lucide-users"
      :empty="t('guests.list.empty')"
      :empty-help="t('guests.list.emptyHelp')"
      @open="panel.open($event.id)"
    >
      <template #empty>
        <UButton :to="`${page}/import`" :label="t('guests.import')" icon="i-lucide-upload" variant="subtle" />
      </template>
      <template #name="{ row }">
        <div class="flex items-center gap-2">
          <span class="truncate font-medium text-highlighted">{{ row.name || t('guests.noName') }}</span>
          <UBadge
            v-if="row.admits > 1"
            icon="i-lucide-users"
            :label="String(row.admits)"
            :title="t('guests.admits', { count: row.admits })"
            class="shrink-0"
          />
          <span v-if="row.attention" role="img" :aria-label="row.attention" :title="row.attention" class="flex shrink-0">
            <UIcon name="i-lucide-bell" class="size-4 text-primary" />
          </span>
        </div>
        <p class="truncate text-xs text-muted md:hidden">
          <b v-if="row.status !== 'valid'" class="me-1 font-medium text-error sm:hidden">
            {{ t(`guests.status.${row.status}`) }}
          </b>
          {{ row.company }}
        </p>
      </template>
      <template #status="{ row }">
        <span v-if="row.status === 'valid'" class="text-muted">{{ t('guests.status.valid') }}</span>
        <UBadge v-else :color="OUTCOME_LOOKS[row.status].tone" :label="t(`guests.status.${row.status}`)" />
      </template>
      <template #checkedInAt="{ row }">
        <div v-if="row.checkedInAt" class="flex items-center gap-2 tabular-nums">
          <span
            role="img"
            :aria-label="t(row.inside ? 'guests.presence.inside' : 'guests.list.notInside')"
            :title="t(row.inside ? 'guests.presence.inside' : 'guests.list.notInside')"
            :class="row.inside ? 'bg-success' : 'ring ring-(--ui-text-dimmed) ring-inset'"
            class="size-2 shrink-0 rounded-full"
          />
          <span class="truncate max-sm:text-xs">{{ describeMoment(row.checkedInAt, event.timezone) }}</span>
        </div>
        <span v-else class="text-muted">–</span>
      </template>
    </DataTable>
    <NewGuestPanel v-if="panel.id === 'new'" :event @open="panel.open" @close="panel.close" />
    <GuestPanel v-else-if="panel.id" :key="panel.id" :event :guest-id="panel.id" @changed="table.reload" @close="panel.close" />
  </DeskPage>
</template>
