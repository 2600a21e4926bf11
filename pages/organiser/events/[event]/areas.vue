<script setup lang="ts">
import type { CountedArea } from '#shared/api/areas'
import type { EventWithGates } from '#shared/api/events'
import { formatList } from '#shared/i18n'
import { useCountedAreas } from '~/components/areas/useCountedAreas'
import { useTable } from '~/components/desk/table/useTable'
import { usePlacePanel } from '~/components/gates/usePlacePanel'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const areas = useCountedAreas(
  () => event,
  () => emit('changed'),
)
const panel = usePlacePanel(
  () => event.areas,
  () => emit('changed'),
)
const sessionOf = ({ sessionId }: CountedArea) => event.sessions?.find(({ id }) => id === sessionId)
const gatesOf = ({ id }: CountedArea) => formatList(event.gates.flatMap(({ areaId, name }) => (areaId === id ? name : [])))

function describeSession(area: CountedArea): string {
  const session = sessionOf(area)
  return session ? t('areas.sessionAt', { from: session.from, name: session.name }) : ''
}

const table = useTable<CountedArea>({
  rows: areas,
  columns: () => [
    { key: 'name', label: t('areas.area'), value: ({ name }) => name, sort: 'asc' },
    { key: 'inside', label: t('areas.insideNow'), value: ({ inside }) => inside, sort: 'desc', class: 'w-36 sm:w-56 sm:pe-10' },
    { key: 'session', label: t('areas.session'), value: describeSession, class: 'w-1/3 max-md:hidden' },
    { key: 'gates', label: t('gates.title'), value: gatesOf, class: 'max-md:hidden' },
  ],
})
</script>

<template>
  <DeskPage :title="t('desk.tab.areas')" :text="t('areas.help')">
    <template #actions><UButton :label="t('areas.add')" icon="i-lucide-plus" @click="panel.add()" /></template>
    <DataTable
      :table
      :label="t('desk.tab.areas')"
      :count="count => t('areas.count', { count })"
      icon="i-lucide-map"
      :empty="t('areas.empty')"
      :empty-help="t('areas.emptyHelp')"
      @open="panel.open($event.id)"
    >
      <template #name="{ row }">
        <span class="font-medium text-highlighted">{{ row.name }}</span>
        <UBadge v-if="!gatesOf(row)" :label="t('areas.noGate')" color="warning" class="ms-2" />
      </template>
      <template #inside="{ row }">
        <OccupancyBar :inside="row.inside" :capacity="sessionOf(row)?.capacity ?? row.capacity" class="py-1" />
      </template>
    </DataTable>
    <AreaPanel v-if="panel.id" :key="panel.id" :event :area="panel.place" @done="panel.done" @close="panel.close" />
  </DeskPage>
</template>
