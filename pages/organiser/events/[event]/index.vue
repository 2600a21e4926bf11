<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { describeMoment } from '#shared/time'
import { describeProgress, hasOpened, occupancyOf, tilesOf } from '~/components/dashboard/overview'
import { useDashboard, useDesk } from '~/components/desk/useDesk'

const { event } = defineProps<{ event: EventWithGates }>()

const live = useDashboard()
const { page } = useDesk()
const state = computed(() => (live.isLive ? 'live' : live.error ? 'stale' : 'connecting'))
const isOpen = computed(() => !!live.data && hasOpened(live.data, event))
const tiles = computed(() => (live.data ? tilesOf(live.data, event).map(tile => ({ ...tile, to: page + tile.to })) : []))
</script>

<template>
  <DeskPage :title="t('desk.tab.overview')" :text="describeProgress(event, live.data?.today.date)">
    <template #actions>
      <p data-testid="live-state" :data-state="state" role="status" class="flex items-center gap-2 text-sm text-muted">
        <span
          :class="{ live: 'bg-success', stale: 'bg-warning', connecting: 'bg-accented' }[state]"
          class="size-2 rounded-full"
        />
        {{ t(`dashboard.live.${state}`) }}
      </p>
    </template>
    <div v-if="state === 'stale'" class="sticky top-0 z-10 rounded-lg bg-default">
      <UAlert
        color="warning"
        icon="i-lucide-wifi-off"
        :title="
          live.updatedAt
            ? t('dashboard.live.staleSince', { time: describeMoment(live.updatedAt, event.timezone) })
            : t('dashboard.live.stale')
        "
        :description="t('dashboard.live.retrying', { error: live.error ?? '' })"
      />
    </div>
    <div v-if="live.data" class="space-y-4">
      <StandsAtLimit :dashboard="live.data" />
      <SetupSteps v-if="!isOpen" :dashboard="live.data" :event />
      <template v-if="live.data.guests > 0 || live.data.scans.length > 0">
        <FigureTiles :figures="tiles" />
        <div class="grid grid-cols-1 items-start gap-4 xl:grid-cols-[3fr_2fr]">
          <div class="flex min-w-0 flex-col gap-4 max-xl:contents">
            <ArrivalsChart :dashboard="live.data" :event />
            <LatestConflicts v-if="live.data.toReview + live.data.reviewed > 0" :dashboard="live.data" :event />
            <DoorPhones :devices="live.data.devices" :is-live="live.isLive" :timezone="event.timezone" />
          </div>
          <div class="flex min-w-0 flex-col gap-4 max-xl:contents">
            <ChartCard
              v-if="live.data.areas.length > 0"
              data-testid="occupancy"
              class="max-xl:order-first"
              :title="t('dashboard.areas.title')"
            >
              <template #action><MoreLink :to="`${page}/areas`" :label="t('dashboard.areas.all')" /></template>
              <BarList :rows="occupancyOf(live.data, event)" />
            </ChartCard>
            <ChartCard
              :title="t('dashboard.scans.title')"
              :text="live.data.scans.length > 0 ? undefined : t('dashboard.scans.empty')"
            >
              <template #action><MoreLink :to="`${page}/scans`" :label="t('dashboard.scans.all')" /></template>
              <ul v-if="live.data.scans.length > 0" class="space-y-3 text-sm">
                <li v-for="scan in live.data.scans" :key="scan.id"><ScanRow data-testid="logged-scan" :scan :event /></li>
              </ul>
            </ChartCard>
          </div>
        </div>
      </template>
      <SetupSteps v-if="isOpen" :dashboard="live.data" :event is-folded />
    </div>
  </DeskPage>
</template>
