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
  <DeskPage :title="t('desk.tab.integrations')">
    <div class="grid items-start gap-8 lg:grid-cols-2">
      <PageSection :title="t('integrations.title')" :text="t('integrations.help')">
        <RemoteList
          :remote="destinations"
          icon="i-lucide-webhook"
          :empty="t('integrations.empty')"
          :empty-help="t('integrations.emptyHelp')"
        >
          <template #default="{ item }">
            <DestinationRow :destination="item" :timezone="event.timezone" @changed="destinations.reload" />
          </template>
        </RemoteList>
        <DestinationForm v-if="adding" :kind="adding" class="card" @saved="added" @cancel="adding = undefined" />
        <div v-else class="flex flex-wrap gap-2">
          <UButton :label="t('integrations.addWebhook')" icon="i-lucide-plus" @click="void (adding = 'webhook')" />
          <UButton :label="t('integrations.addBroker')" icon="i-lucide-plus" variant="subtle" @click="void (adding = 'mqtt')" />
        </div>
      </PageSection>
      <div class="min-w-0 space-y-8">
        <PageSection :title="t('integrations.feed.title')" :text="t('integrations.feed.help')">
          <CopyLine
            :text="base.replace(/^http/, 'ws') + pathOf('GET /events/:event/feed', { params })"
            :copy-label="t('integrations.feed.copy')"
          />
          <FeedClients :timezone="event.timezone" />
        </PageSection>
        <PageSection :title="t('integrations.ingest.title')" :text="t('integrations.ingest.help')">
          <CopyLine :text="base + pathOf('POST /ingest')" :copy-label="t('integrations.ingest.copy')" />
        </PageSection>
        <PageSection :title="t('integrations.token.title')" :text="t('integrations.token.help')">
          <TokenMaker :gates="event.gates" />
        </PageSection>
        <PageSection :title="t('integrations.metrics.title')" :text="t('integrations.metrics.help')">
          <CopyLine :text="base + pathOf('GET /metrics')" :copy-label="t('integrations.metrics.copy')" />
        </PageSection>
      </div>
    </div>
  </DeskPage>
</template>
