<script setup lang="ts">
import { sum } from '#shared/figures'
import { formatNumber } from '#shared/i18n'
import { scaleTop, type Bar } from './arrivals'

const { bars, gates } = defineProps<{ bars: Bar[]; gates: { name: string; fill: string }[]; label: string }>()

const MAX_TIME_LABELS = 5
// Positions are percentages and there is no viewBox, so text keeps its size at any width.
const percent = (share: number) => `${share * 100}%`

const top = computed(() => scaleTop(Math.max(...bars.map(({ total }) => total))))
const blocks = computed(() =>
  bars.flatMap(({ from, to, counts }, column) =>
    gates.flatMap(({ name, fill }, index) => {
      const count = counts[index]
      if (!count) return []
      const box = {
        x: percent((column + 0.1) / bars.length),
        y: percent(1 - sum(counts.slice(0, index + 1)) / top.value),
        width: percent(0.8 / bars.length),
        height: percent(count / top.value),
      }
      return { key: `${from} ${index}`, box, fill, title: t('dashboard.arrivals.bar', { gate: name, from, to, count }) }
    }),
  ),
)
const times = computed(() => {
  const hours = bars.flatMap(({ from }, column) => (from.endsWith(':00') ? { from, x: percent(column / bars.length) } : []))
  return hours.filter((_, index) => index % Math.ceil(hours.length / MAX_TIME_LABELS) === 0)
})
</script>

<template>
  <div dir="ltr" class="ps-10 pe-3 pt-2 pb-6">
    <svg role="img" :aria-label="label" class="h-48 w-full overflow-visible fill-current text-xs text-muted">
      <g v-for="share in [0, 0.5, 1]" :key="share">
        <line x2="100%" :y1="percent(1 - share)" :y2="percent(1 - share)" class="stroke-(--ui-border-accented)" />
        <text x="-6" :y="percent(1 - share)" dy="4" text-anchor="end">{{ formatNumber(top * share) }}</text>
      </g>
      <rect v-for="{ key, box, fill, title } in blocks" :key v-bind="box" :class="fill">
        <title>{{ title }}</title>
      </rect>
      <text v-for="{ from, x } in times" :key="from" :x y="100%" dy="20" text-anchor="middle">{{ from }}</text>
    </svg>
  </div>
</template>
