<script setup lang="ts">
import { useLeads } from '~/components/leads/useLeads'
import { usePhoneStore } from '~/stores/phone'
import { standFigures } from './figures'

const phone = usePhoneStore()
const leads = useLeads()
const figures = computed(() =>
  leads.data?.length ? standFigures(leads.data, phone.fair ?? { timezone: phone.timezone }) : undefined,
)
</script>

<template>
  <template v-if="figures">
    <FigureTiles :figures="figures.headlines" />
    <ChartCard :title="t('stand.charts.byHour')">
      <HourColumns data-testid="by-hour" :hours="figures.hours" />
    </ChartCard>
    <ChartCard v-for="{ key, title, rows } in figures.charts" :key :data-testid="key" :title>
      <BarList :rows />
    </ChartCard>
  </template>
  <p v-else class="text-muted">{{ t('stand.charts.empty') }}</p>
</template>
