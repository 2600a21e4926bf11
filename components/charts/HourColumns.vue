<script setup lang="ts">
import { shareOf } from '#shared/figures'
import { formatNumber } from '#shared/i18n'

/** A column for each hour, under its count. Charts that are given the same `most` can be compared. */
const { hours, most = 0 } = defineProps<{ hours: { from: string; count: number }[]; most?: number }>()
const top = computed(() => Math.max(most, ...hours.map(({ count }) => count)))
</script>

<template>
  <dl class="flex flex-wrap gap-x-1 gap-y-3 text-center text-xs whitespace-nowrap tabular-nums">
    <div v-for="{ from, count } in hours" :key="from" class="flex max-w-16 min-w-7 flex-1 flex-col-reverse gap-1">
      <dt class="text-muted">
        <span class="sr-only">{{ from }}</span>
        <span aria-hidden="true">{{ from.slice(0, 2) }}</span>
      </dt>
      <dd class="flex h-28 flex-col justify-end border-b border-accented text-highlighted">
        <span :class="{ 'sr-only': count === 0 }">{{ formatNumber(count) }}</span>
        <span class="rounded-t-sm bg-primary" :style="{ height: `${80 * shareOf(count, top)}%` }" />
      </dd>
    </div>
  </dl>
</template>
