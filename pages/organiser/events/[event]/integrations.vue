<script setup lang="ts">
import { pathOf } from '#shared/api/client'
import type { EventWithGates } from '#shared/api/events'
import type { DestinationKind } from '#shared/api/integrations'
import { useDesk } from '~/components/desk/useDesk'
import { useList } from '~/composables/useList'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()

const REFRESH_MS = 2000
const { params } = useDesk()
const phone = usePhoneStore()
// Under --lan this page may be on localhost, which no other computer reaches.
const base = computed(() => phone.fair?.publicUrl ?? location.origin)
const destinations = useList('GET /events/:event/destinations', { params }, REFRESH_MS)
const adding = ref<DestinationKind>()

async function added(): Promise<void> {
  await destinations.reload()
  adding.value = undefined
}
</script>

<template>
  <div class="grid items-start gap-8 lg:grid-cols-2">
    <PageSection
      title="Webhooks and MQTT"
      text="Foyer sends each scan, with its booking code and the guest's name, and tries again until it arrives."
    >
      <RemoteList
        :remote="destinations"
        icon="i-lucide-webhook"
        empty="Scans go nowhere else yet"
        next="Add a webhook or an MQTT broker."
      >
        <template #default="{ item }">
          <DestinationRow :destination="item" :timezone="event.timezone" @changed="destinations.reload" />
        </template>
      </RemoteList>
      <DestinationForm v-if="adding" :kind="adding" class="card" @saved="added" @cancel="adding = undefined" />
      <div v-else class="flex flex-wrap gap-2">
        <UButton label="Add a webhook" icon="i-lucide-plus" @click="void (adding = 'webhook')" />
        <UButton label="Add a broker" icon="i-lucide-plus" variant="subtle" @click="void (adding = 'mqtt')" />
      </div>
    </PageSection>
    <div class="min-w-0 space-y-8">
      <PageSection
        title="Live feed"
        text="A WebSocket with barcode-server's messages. It takes an organiser's token as X-Auth-Token."
      >
        <CopyLine :text="base.replace(/^http/, 'ws') + pathOf('GET /events/:event/feed', { params })" name="the feed's address" />
        <FeedClients :timezone="event.timezone" />
      </PageSection>
      <PageSection
        title="Scans from other programs"
        text="barcode-server and scanner-cli post here, with a door's token as X-Auth-Token."
      >
        <CopyLine :text="base + pathOf('POST /ingest')" name="the address for scans" />
      </PageSection>
      <PageSection title="Tokens" text="A program with a token is listed under Devices, where you can revoke it.">
        <TokenMaker :gates="event.gates" />
      </PageSection>
      <PageSection title="Metrics" text="For Prometheus. Start the server with FOYER_METRICS_TOKEN set, and give it that token.">
        <CopyLine :text="base + pathOf('GET /metrics')" name="the address of the metrics" />
      </PageSection>
    </div>
  </div>
</template>
