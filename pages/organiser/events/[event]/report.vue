<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { describeHours, headlinesOf, sectionsOf } from '#shared/figures'
import { joinFacts } from '#shared/i18n'
import { describeDates, describeMoment } from '#shared/time'
import { useDesk } from '~/components/desk/useDesk'
import { usualPaper } from '~/components/print/choices'
import { useFileSaver } from '~/composables/useFileSaver'
import { useRemote } from '~/composables/useRemote'
import { useTask } from '~/composables/useTask'
import { usePhoneStore } from '~/stores/phone'

const { event } = defineProps<{ event: EventWithGates }>()

const REFRESH_MS = 60_000
const COLUMNS = [
  ['days', 'types', 'areas'],
  ['sessions', 'stands'],
]

const phone = usePhoneStore()
const files = useFileSaver()
const { params, page } = useDesk()
const report = useRemote(() => phone.api('GET /events/:event/report', { params }), REFRESH_MS)
const savingPdf = useTask(() => files.download('GET /events/:event/report.pdf', { params, query: { paper: usualPaper() } }))

const isBlank = computed(() => report.data?.checkedIn === 0 && report.data.leads === 0)
const facts = computed(() =>
  joinFacts(
    event.startsOn && describeDates(event.startsOn, event.endsOn ?? event.startsOn),
    report.data && t('report.updated', { time: describeMoment(report.data.generatedAt, event.timezone) }),
    report.data?.isFinal === false && t('report.notOver'),
  ),
)
const columns = computed(() => {
  const sections = report.data ? sectionsOf(report.data) : []
  return COLUMNS.map(keys => sections.filter(({ key }) => keys.includes(key))).filter(column => column.length > 0)
})
const busyDays = computed(() => report.data?.days.filter(({ guests }) => guests > 0) ?? [])
const busiestHour = computed(() => Math.max(...busyDays.value.flatMap(({ hours }) => hours.map(({ guests }) => guests))))
</script>

<template>
  <DeskPage :title="t('report.title')" :text="facts">
    <template v-if="report.data && !isBlank" #actions>
      <UButton :to="`${page}/export`" :label="t('report.spreadsheets')" icon="i-lucide-sheet" color="neutral" variant="outline" />
      <UButton :label="t('report.download')" icon="i-lucide-download" :loading="savingPdf.busy" @click="savingPdf.run()" />
    </template>
    <FailureNote :message="savingPdf.error ?? report.error" />
    <EmptyState v-if="isBlank" icon="i-lucide-chart-column" :title="t('report.empty')" :text="t('report.emptyHelp')">
      <UButton :to="page" :label="t('report.toOverview')" />
    </EmptyState>
    <div v-else-if="report.data" class="space-y-4">
      <FigureTiles :figures="headlinesOf(report.data)" />
      <ChartCard v-if="busyDays.length > 0" :title="t('report.hours.title')" :text="t('report.hours.text')">
        <div class="grid grid-cols-[repeat(auto-fit,minmax(min(19rem,100%),1fr))] gap-x-8 gap-y-5">
          <div v-for="day in busyDays" :key="day.date">
            <h3 class="text-sm font-medium text-highlighted">{{ describeHours(day) }}</h3>
            <HourColumns :hours="day.hours.map(({ from, guests }) => ({ from, count: guests }))" :most="busiestHour" />
          </div>
        </div>
      </ChartCard>
      <div class="grid auto-cols-fr gap-4 md:grid-flow-col">
        <div v-for="(sections, index) in columns" :key="index" class="min-w-0 space-y-4">
          <ChartCard v-for="{ key, title, text, rows } in sections" :key :data-testid="`report-${key}`" :title :text>
            <BarList :rows />
          </ChartCard>
        </div>
      </div>
    </div>
    <p v-else-if="!report.error" role="status" class="text-muted">{{ t('ui.loading') }}</p>
  </DeskPage>
</template>
