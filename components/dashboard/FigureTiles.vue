<script setup lang="ts">
import type { Dashboard } from '#shared/api/dashboard'
import { formatNumber } from '#shared/i18n'
import { useDesk } from '~/components/desk/useDesk'

const { dashboard } = defineProps<{ dashboard: Dashboard }>()
const { page } = useDesk()
const tiles = computed(() => [
  { key: 'checkedIn', label: t('dashboard.figure.checkedIn'), count: dashboard.checkedIn, to: '/guests?presence=checked_in' },
  { key: 'inside', label: t('dashboard.figure.inside'), count: dashboard.inside, to: '/guests?presence=inside' },
  { key: 'guests', label: t('dashboard.figure.guests'), count: dashboard.guests, to: '/guests?presence=' },
  {
    key: 'conflicts',
    label: t('dashboard.figure.conflicts'),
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
        {{ formatNumber(count) }}
      </p>
    </NuxtLink>
  </div>
</template>
