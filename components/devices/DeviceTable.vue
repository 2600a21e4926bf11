<script setup lang="ts">
import { DEVICE_SORTS, DEVICE_STATES, type DeviceQuery, type Group, type ListedDevice } from '#shared/api/desk-tables'
import type { EventWithGates } from '#shared/api/events'
import { formatNumber } from '#shared/i18n'
import { ROLES } from '#shared/roles'
import { describeMoment } from '#shared/time'
import type { BulkAction } from '~/components/desk/table/bulk'
import type { Column } from '~/components/desk/table/rows'
import { fetchAllRows, sendInParts, useRefresh } from '~/components/desk/table/serverRows'
import { useTable, type Criteria } from '~/components/desk/table/useTable'
import { useDesk } from '~/components/desk/useDesk'
import { describeGrant } from '~/components/pairing/usePairing'
import { usePhoneStore } from '~/stores/phone'

const { event, group } = defineProps<{ event: EventWithGates; group: Group }>()
const emit = defineEmits<{ open: [id: string] }>()

const phone = usePhoneStore()
const { params } = useDesk()
const isStaff = group === 'staff'
const states = DEVICE_STATES.filter(state => isStaff || state === 'active' || state === 'revoked')
const staffRoles = ROLES.filter(role => role !== 'guest')

function load({ q, role, state }: Criteria, slice: Partial<Pick<DeviceQuery, 'offset' | 'limit' | 'sort' | 'order'>>) {
  const query = {
    ...slice,
    group,
    q,
    role: staffRoles.find(known => known === role),
    state: states.find(known => known === state),
  }
  return phone.api('GET /events/:event/devices/table', { params, query })
}

const holderOf = (device: ListedDevice) => (isStaff ? describeGrant(device) : (device.guestName ?? t('devices.byPoster')))

const table = useTable<ListedDevice>({
  load: ({ criteria, sort, ...slice }) => load(criteria, { ...slice, sort: DEVICE_SORTS.find(known => known === sort) }),
  loadIds: async criteria => (await fetchAllRows(slice => load(criteria, slice))).map(({ id }) => id),
  sort: 'createdAt',
  columns: (): Column<ListedDevice>[] => [
    { key: 'name', label: t('devices.column.name'), value: ({ name }) => name, sort: 'asc' },
    { key: 'holder', label: t(`devices.column.${group}`), value: holderOf, class: isStaff ? 'max-sm:hidden' : '' },
    { key: 'state', label: t('devices.column.state'), class: isStaff ? 'w-44' : 'w-44 max-sm:hidden' },
    { key: 'unsent', label: t('devices.column.unsent'), class: 'w-20 text-end max-md:hidden' },
    {
      key: 'lastSeenAt',
      label: t('devices.column.lastSeen'),
      value: ({ lastSeenAt }) => describeMoment(lastSeenAt, event.timezone),
      sort: 'desc',
      class: 'w-32 max-md:hidden',
    },
    {
      key: 'createdAt',
      label: t('devices.column.paired'),
      value: ({ createdAt }) => describeMoment(createdAt, event.timezone),
      sort: 'desc',
      class: 'w-32 max-xl:hidden',
    },
  ],
  filters: () => [
    {
      key: 'role',
      label: t('invites.role'),
      options: isStaff ? staffRoles.map(id => ({ id, name: t(`pairing.role.${id}`) })) : [],
    },
    { key: 'state', label: t('devices.column.state'), options: states.map(id => ({ id, name: t(`devices.filter.${id}`) })) },
  ],
})
useRefresh(table.reload)
defineExpose({ reload: table.reload })

async function revoke(ids: string[]) {
  const own = phone.identity
  const others = ids.filter(id => id !== own?.id)
  const replies = await sendInParts(others, part =>
    phone.api('POST /events/:event/devices/revocations', { params, body: { ids: part } }),
  )
  return [
    ...(own && others.length < ids.length ? [{ id: own.id, name: own.name ?? '', reason: t('devices.revoke.notOwn') }] : []),
    ...replies.flatMap(({ unknown }) => unknown.map(id => ({ id, name: id, reason: t('errors.not_found.device') }))),
  ]
}

const actions = computed((): BulkAction[] => [
  {
    label: t('devices.revoke.action'),
    icon: 'i-lucide-ban',
    isDestructive: true,
    question: count => t('devices.revoke.many', { count }),
    warning: t(`devices.revoke.manyWarning.${group}`),
    run: revoke,
  },
])
</script>

<template>
  <DataTable
    :table
    :actions
    :label="t(`devices.view.devices.${group}`)"
    :count="count => t('devices.count', { count })"
    :search-hint="t(`devices.searchHint.${group}`)"
    icon="i-lucide-smartphone"
    :empty="t(`devices.empty.${group}`)"
    :empty-help="t(`devices.emptyHelp.${group}`)"
    @open="emit('open', $event.id)"
  >
    <template #name="{ row }">
      <span data-testid="device" class="flex items-center gap-2">
        <span :class="row.revoked ? 'text-muted' : 'text-highlighted'" class="truncate font-medium">{{ row.name }}</span>
        <UBadge v-if="row.id === phone.identity?.id" :label="t('devices.thisDevice')" size="sm" class="shrink-0 max-sm:hidden" />
      </span>
      <p v-if="isStaff" class="truncate text-xs text-muted sm:hidden">{{ holderOf(row) }}</p>
    </template>
    <template #state="{ row }"><DeviceState :device="row" /></template>
    <template #unsent="{ row }">
      <span :class="row.unsent > 0 ? 'font-semibold text-warning' : 'text-muted'">{{ formatNumber(row.unsent) }}</span>
    </template>
  </DataTable>
</template>
