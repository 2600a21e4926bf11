<script setup lang="ts">
import { describeMoment } from '#shared/time'
import { useLeads } from '~/components/leads/useLeads'
import { usePhoneStore } from '~/stores/phone'

const phone = usePhoneStore()
const leads = useLeads()

function counted(labels: string[]): [string, number][] {
  const counts = new Map<string, number>()
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1)
  return [...counts]
}

const hourOf = (iso: string) => `${describeMoment(Date.parse(iso), phone.timezone).slice(0, -2)}00`
const byHour = computed(() => counted((leads.data ?? []).map(({ capturedAt }) => hourOf(capturedAt)).reverse()))
const byColleague = computed(() => counted((leads.data ?? []).map(({ capturedBy }) => capturedBy)).sort((a, b) => b[1] - a[1]))
</script>

<template>
  <template v-if="leads.data?.length">
    <PageSection title="Leads by hour"><CountBars data-testid="by-hour" :counts="byHour" /></PageSection>
    <PageSection title="Leads by colleague"><CountBars data-testid="by-colleague" :counts="byColleague" /></PageSection>
  </template>
  <p v-else class="text-muted">Charts by hour and by colleague appear with your first lead.</p>
</template>
