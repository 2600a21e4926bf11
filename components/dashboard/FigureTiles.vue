<script setup lang="ts">
import type { Dashboard } from '#shared/api/dashboard'
import { useDesk } from '~/components/desk/useDesk'
import { figure } from '~/components/desk/words'

const { dashboard } = defineProps<{ dashboard: Dashboard }>()
const { page } = useDesk()
const tiles = computed(() => [
  { key: 'checkedIn', label: 'Checked in', count: dashboard.checkedIn, to: '/guests?presence=checked_in' },
  { key: 'inside', label: 'Inside now', count: dashboard.inside, to: '/guests?presence=inside' },
  { key: 'guests', label: 'On the list', count: dashboard.guests, to: '/guests?presence=' },
  {
    key: 'conflicts',
    label: 'Conflicts to review',
    count: dashboard.toReview,
    to: '/conflicts',
    isUrgent: dashboard.toReview > 0,
  },
])
</script>

<template>
  <div class="grid grid-cols-2 gap-3 md:grid-cols-4">
    <NuxtLink v-for="{ key, label, count, to, isUrgent } in tiles" :key :to="page + to" class="card hover:border-primary">
      <p class="text-sm text-muted">{{ label }}</p>
      <p
        :data-testid="`figure-${key}`"
        :class="isUrgent ? 'text-error' : 'text-highlighted'"
        class="text-2xl font-bold tabular-nums lg:text-3xl"
      >
        {{ figure(count) }}
      </p>
    </NuxtLink>
  </div>
</template>
