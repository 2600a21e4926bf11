<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import { useDashboard } from '~/components/desk/useDashboard'
import { useDesk } from '~/components/desk/useDesk'

defineProps<{ event: EventWithGates }>()

const live = useDashboard()
const { page } = useDesk()
</script>

<template>
  <div class="space-y-6">
    <LiveState :live :timezone="event.timezone" />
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
            title="Conflicts"
            text="A door admitted someone whom the rules refuse, on purpose or while it was offline."
          >
            <ConflictList :conflicts="live.data.conflicts" :event />
            <p v-if="live.data.toReview === 0">All are reviewed.</p>
            <UButton
              :to="`${page}/conflicts`"
              label="All conflicts"
              variant="link"
              trailing-icon="i-lucide-arrow-right"
              class="px-0"
            />
          </PageSection>
          <DoorPhones :devices="live.data.devices" :is-live="live.isLive" :timezone="event.timezone" />
        </div>
        <PageSection title="Latest scans">
          <RemoteList
            :remote="{ data: live.data.scans, error: undefined }"
            icon="i-lucide-scan-line"
            empty="No scans yet"
            next="Invite a door under Devices, or press Check in."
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
