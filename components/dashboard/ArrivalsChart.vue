<script setup lang="ts">
import type { Dashboard } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { sum } from '#shared/figures'
import { formatNumber } from '#shared/i18n'
import { describeDay } from '#shared/time'
import { barsOf } from './arrivals'

const { dashboard, event } = defineProps<{ dashboard: Dashboard; event: EventWithGates }>()

// Neighbours differ in lightness too, and each stands out from the page in light and dark.
const FILLS = [
  'fill-indigo-600 dark:fill-indigo-400',
  'fill-amber-600 dark:fill-amber-300',
  'fill-teal-800 dark:fill-teal-500',
  'fill-pink-500 dark:fill-pink-300',
  'fill-zinc-700 dark:fill-zinc-400',
  'fill-sky-600 dark:fill-sky-300',
  'fill-red-800 dark:fill-red-500',
  'fill-lime-600 dark:fill-lime-300',
]

const days = computed(() => [...new Set(dashboard.arrivals.map(({ date }) => date))].sort())
const chosen = ref('')
/** The latest day, until another is chosen. */
const day = computed({
  get: () => (days.value.includes(chosen.value) ? chosen.value : (days.value.at(-1) ?? '')),
  set: date => (chosen.value = date === days.value.at(-1) ? '' : date),
})
const arrivals = computed(() => dashboard.arrivals.filter(({ date }) => date === day.value))
const gates = computed(() =>
  dashboard.gates
    .map((gate, index) => ({
      ...gate,
      fill: FILLS[index % FILLS.length] ?? '',
      total: sum(arrivals.value.filter(({ gateId }) => gateId === gate.id).map(({ count }) => count)),
    }))
    .filter(({ total }) => total > 0),
)
const bars = computed(() =>
  barsOf(
    arrivals.value,
    gates.value.map(({ id }) => id),
    event,
  ),
)
const summary = computed(() => {
  const [peak] = bars.value.toSorted((a, b) => b.total - a.total)
  const count = sum(gates.value.map(gate => gate.total))
  return peak && t('dashboard.arrivals.summary', { count, day: describeDay(day.value), from: peak.from, to: peak.to })
})
</script>

<template>
  <ChartCard data-testid="arrivals" :title="t('dashboard.arrivals.title')" :text="summary ?? t('dashboard.arrivals.empty')">
    <template v-if="days.length > 1" #action>
      <SelectField
        v-model="day"
        :label="t('dashboard.arrivals.day')"
        :options="days.map(id => ({ id, name: describeDay(id) }))"
        hides-label
      />
    </template>
    <div v-if="summary" class="-mb-3 space-y-2">
      <StackedBars :bars :gates :label="t('dashboard.arrivals.chart', { summary })" />
      <ul class="flex flex-wrap gap-x-4 gap-y-1 text-sm">
        <li v-for="gate in gates" :key="gate.id" class="flex items-center gap-1.5">
          <svg aria-hidden="true" class="size-3 shrink-0"><rect width="12" height="12" rx="2" :class="gate.fill" /></svg>
          {{ gate.name }}
          <b class="text-highlighted tabular-nums">{{ formatNumber(gate.total) }}</b>
        </li>
      </ul>
      <details>
        <summary class="cursor-pointer py-3 text-sm">{{ t('dashboard.arrivals.showTable') }}</summary>
        <div tabindex="0" role="region" :aria-label="t('dashboard.arrivals.table')" class="overflow-x-auto">
          <table class="w-full text-end text-sm whitespace-nowrap tabular-nums">
            <thead>
              <tr class="*:px-2">
                <th scope="col" class="text-start">{{ t('dashboard.arrivals.time') }}</th>
                <th v-for="gate in gates" :key="gate.id" scope="col">{{ gate.name }}</th>
              </tr>
            </thead>
            <tbody>
              <tr
                v-for="bar in bars.filter(({ total }) => total > 0)"
                :key="bar.from"
                class="border-t border-default *:px-2 *:py-1"
              >
                <th scope="row" class="text-start font-normal">{{ bar.from }}–{{ bar.to }}</th>
                <td v-for="(count, index) in bar.counts" :key="index">{{ formatNumber(count) }}</td>
              </tr>
            </tbody>
          </table>
        </div>
      </details>
    </div>
  </ChartCard>
</template>
