<script setup lang="ts">
import { formatNumber } from '#shared/i18n'
import { authorName } from '#shared/leads/model'
import { describeMoment, wallClock } from '#shared/time'
import { useLeads } from '~/components/leads/useLeads'
import { usePhoneStore } from '~/stores/phone'

const phone = usePhoneStore()
const leads = useLeads()

function tally(labels: string[]): [label: string, count: number][] {
  const counts = new Map<string, number>()
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1)
  return [...counts]
}

function hourOf(iso: string): string {
  const at = Date.parse(iso)
  // By the venue's clock, since some time zones are off by half an hour.
  const minutes = Number(wallClock(at, phone.timezone).time.slice(-2))
  return describeMoment(at - minutes * 60_000, phone.timezone)
}

const charts = computed(() => {
  const byHour = tally((leads.data ?? []).map(({ capturedAt }) => hourOf(capturedAt)).reverse())
  const byColleague = tally((leads.data ?? []).map(({ capturedBy }) => authorName(capturedBy))).sort((a, b) => b[1] - a[1])
  return [
    { id: 'by-hour', title: t('stand.charts.byHour'), bars: byHour },
    { id: 'by-colleague', title: t('stand.charts.byColleague'), bars: byColleague },
  ].map(chart => ({ ...chart, most: Math.max(...chart.bars.map(([, count]) => count)) }))
})
</script>

<template>
  <template v-if="leads.data?.length">
    <PageSection v-for="{ id, title, bars, most } in charts" :key="id" :title>
      <dl :data-testid="id" class="space-y-1 text-sm">
        <div v-for="[label, count] in bars" :key="label" class="flex items-center gap-3">
          <dt class="w-28 shrink-0 truncate">{{ label }}</dt>
          <dd class="flex grow items-center gap-2 font-medium text-highlighted tabular-nums">
            <span class="h-4 rounded-r bg-primary" :style="{ width: `${(80 * count) / most}%` }" />
            {{ formatNumber(count) }}
          </dd>
        </div>
      </dl>
    </PageSection>
  </template>
  <p v-else class="text-muted">{{ t('stand.charts.empty') }}</p>
</template>
