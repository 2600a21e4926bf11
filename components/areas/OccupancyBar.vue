<script setup lang="ts">
const { inside, capacity } = defineProps<{ inside: number; capacity: number | null }>()

const NEARLY_FULL = 0.9

const share = computed(() => (capacity ? Math.min(inside / capacity, 1) : 1))
const color = computed(() => (share.value === 1 ? 'bg-error' : share.value >= NEARLY_FULL ? 'bg-warning' : 'bg-primary'))
</script>

<template>
  <div data-testid="occupancy" class="text-sm tabular-nums">
    <template v-if="capacity === null">{{ t('areas.inside', { count: inside }) }}</template>
    <template v-else>
      {{ inside < capacity ? t('areas.taken', { inside, capacity }) : t('areas.full', { inside, capacity }) }}
      <div class="mt-1 h-1.5 overflow-hidden rounded-full bg-accented">
        <div :class="color" :style="{ width: `${share * 100}%` }" class="h-full" />
      </div>
    </template>
  </div>
</template>
