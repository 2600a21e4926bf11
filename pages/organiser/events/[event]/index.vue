<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { describeMoment } from '#shared/time'
import { useDashboard, useDesk } from '~/components/desk/useDesk'

defineProps<{ event: EventWithGates }>()

const live = useDashboard()
const { page } = useDesk()
const state = computed(() => (live.isLive ? 'live' : live.error ? 'stale' : 'connecting'))
</script>

<template>
  <div class="space-y-6">
    <div
      data-testid="live-state"
      :data-state="state"
      role="status"
      :class="{ 'sticky top-0 z-10 bg-default': state === 'stale' }"
    >
      <UAlert
        v-if="state === 'stale'"
        color="warning"
        icon="i-lucide-wifi-off"
        :title="
          live.updatedAt
            ? t('dashboard.live.staleSince', { time: describeMoment(live.updatedAt, event.timezone) })
            : t('dashboard.live.stale')
        "
        :description="t('dashboard.live.retrying', { error: live.error ?? '' })"
      />
      <p v-else class="flex items-center gap-2 text-sm text-muted">
        <span :class="live.isLive ? 'bg-success' : 'bg-accented'" class="size-2.5 rounded-full" />
        {{ live.isLive ? t('dashboard.live.live') : t('dashboard.live.connecting') }}
      </p>
    </div>
    <template v-if="live.data">
      <StandsAtLimit :dashboard="live.data" />
      <SetupSteps :dashboard="live.data" :event />
      <FigureTiles :dashboard="live.data" />
      <div
        v-if="live.data.guests > 0 || live.data.scans.length > 0"
        class="grid grid-cols-1 items-start gap-6 lg:grid-cols-[3fr_2fr]"
      >
        <div class="min-w-0 space-y-6">
          <ArrivalsChart :dashboard="live.data" />
          <PageSection
            v-if="live.data.toReview + live.data.reviewed > 0"
            :title="t('dashboard.conflicts.title')"
            :text="t('dashboard.conflicts.help')"
          >
            <ConflictList :conflicts="live.data.conflicts" :event />
            <p v-if="live.data.toReview === 0">{{ t('dashboard.conflicts.allReviewed') }}</p>
            <UButton
              :to="`${page}/conflicts`"
              :label="t('dashboard.conflicts.all')"
              variant="link"
              trailing-icon="i-lucide-arrow-right"
              class="px-0"
            />
          </PageSection>
          <DoorPhones :devices="live.data.devices" :is-live="live.isLive" :timezone="event.timezone" />
        </div>
        <PageSection :title="t('dashboard.scans.title')">
          <RemoteList
            :remote="{ data: live.data.scans, error: undefined }"
            icon="i-lucide-scan-line"
            :empty="t('dashboard.scans.empty')"
            :empty-help="t('dashboard.scans.emptyHelp')"
          >
            <template #default="{ item }">
              <ScanRow data-testid="logged-scan" :scan="item" :event />
            </template>
          </RemoteList>
        </PageSection>
      </div>
    </template>
  </div>
</template>
