<script setup lang="ts">
import type { Dashboard } from '#shared/api/dashboard'
import type { EventWithGates } from '#shared/api/events'
import { useDesk } from '~/components/desk/useDesk'
import { useTask } from '~/composables/useTask'
import { useReview } from './useReview'

defineProps<{ dashboard: Dashboard; event: EventWithGates }>()

const { page } = useDesk()
const reviewing = useTask(useReview())
</script>

<template>
  <ChartCard
    :title="t('dashboard.conflicts.title')"
    :text="dashboard.toReview > 0 ? t('dashboard.conflicts.help') : t('dashboard.conflicts.allReviewed')"
  >
    <template #action><MoreLink :to="`${page}/conflicts`" :label="t('dashboard.conflicts.all')" /></template>
    <FailureNote :message="reviewing.error" />
    <ul v-if="dashboard.conflicts.length > 0" class="space-y-3 text-sm">
      <li v-for="scan in dashboard.conflicts" :key="scan.id" data-testid="conflict">
        <ScanRow :scan :event>
          <UButton
            :label="t('dashboard.conflicts.mark')"
            icon="i-lucide-check"
            color="neutral"
            variant="outline"
            :ui="{ label: 'max-sm:sr-only' }"
            @click="reviewing.run([scan.id], true)"
          />
        </ScanRow>
      </li>
    </ul>
  </ChartCard>
</template>
