<script setup lang="ts">
import { admitsType } from '#shared/admission/decide'
import type { Gate } from '#shared/admission/model'
import { TICKET_TYPES_LISTED } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { joinFacts } from '#shared/i18n'
import { useTable } from '~/components/desk/table/useTable'
import { useDashboard, useDesk } from '~/components/desk/useDesk'
import { describeGate } from '~/components/gates/rules'
import { usePlacePanel } from '~/components/gates/usePlacePanel'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const live = useDashboard()
const { page } = useDesk()
const reload = async () => emit('changed')
const panel = usePlacePanel(() => event.gates, reload)
const placeOf = ({ areaId }: Gate) => event.areas?.find(({ id }) => id === areaId)?.name ?? t('gates.grounds')

const table = useTable<Gate>({
  rows: reactive({ data: computed(() => event.gates), error: undefined, reload }),
  columns: () => [
    { key: 'name', label: t('gates.gate'), value: ({ name }) => name, sort: 'asc', class: 'md:w-1/4' },
    { key: 'area', label: t('gates.leadsTo'), value: placeOf, sort: 'asc', class: 'w-1/6 max-md:hidden' },
    { key: 'rules', label: t('gates.does.heading'), value: gate => describeGate(gate, event), class: 'max-md:hidden' },
  ],
})

const admittedNowhere = computed(() => {
  const entrances = event.gates.filter(({ areaId }) => !areaId)
  if (!live.data || entrances.length === 0 || entrances.some(({ ticketTypes }) => ticketTypes.length === 0)) return ''
  const { guests, ticketTypes } = live.data
  const refused = ticketTypes.filter(({ name }) => !entrances.some(gate => admitsType(gate.ticketTypes, name)))
  const untyped = ticketTypes.length < TICKET_TYPES_LISTED ? ticketTypes.reduce((rest, type) => rest - type.guests, guests) : 0
  return joinFacts(
    ...refused.map(type => t('gates.typeWithGuests', { name: type.name, count: type.guests })),
    untyped > 0 && t('gates.withoutType', { count: untyped }),
  )
})
</script>

<template>
  <DeskPage :title="t('gates.title')" :text="t('gates.help')">
    <template #actions>
      <UButton :to="`${page}/areas?open=new`" :label="t('areas.add')" color="neutral" variant="outline" />
      <UButton :label="t('gates.add')" icon="i-lucide-plus" @click="panel.add()" />
    </template>
    <SingleEntryWarning :event @changed="reload" />
    <UAlert
      v-if="admittedNowhere"
      color="warning"
      icon="i-lucide-triangle-alert"
      :title="t('gates.admittedNowhere')"
      :description="admittedNowhere"
    />
    <DataTable
      :table
      :label="t('gates.title')"
      :count="count => t('gates.count', { count })"
      icon="i-lucide-door-open"
      :empty="t('gates.add')"
      @open="panel.open($event.id)"
    >
      <template #name="{ row }">
        <p class="py-1 font-medium whitespace-normal text-highlighted">
          {{ row.name }}
          <UBadge v-if="row.id === event.gates[0]?.id && event.gates.length > 1" :label="t('gates.default')" class="ms-1" />
        </p>
        <p class="pb-1 whitespace-normal text-muted md:hidden">{{ describeGate(row, event) }}</p>
      </template>
      <template #rules="{ row }">
        <p class="py-1 whitespace-normal">{{ describeGate(row, event) }}</p>
      </template>
    </DataTable>
    <GatePanel
      v-if="panel.id"
      :key="panel.id"
      :event
      :gate="panel.place"
      :area-id="panel.areaId"
      @done="panel.done"
      @close="panel.close"
    />
  </DeskPage>
</template>
