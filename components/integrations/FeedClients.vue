<script setup lang="ts">
import type { FeedClient } from '#shared/api/integrations'
import { joinFacts } from '#shared/i18n'
import { describeMoment } from '#shared/time'
import { useDesk } from '~/components/desk/useDesk'
import { useList } from '~/composables/useList'
import { usePhoneStore } from '~/stores/phone'

const { timezone } = defineProps<{ timezone: string }>()

const REFRESH_MS = 4000
const phone = usePhoneStore()
const { params } = useDesk()
const clients = useList('GET /events/:event/feed/clients', { params }, REFRESH_MS)

function describe({ connected, connectedAt, backlog }: FeedClient): string {
  const time = describeMoment(connectedAt, timezone)
  return joinFacts(
    connected ? t('integrations.feed.connected', { time }) : t('integrations.feed.away', { time }),
    backlog > 0 && t('integrations.backlog', { count: backlog }),
  )
}

async function forget(id: string): Promise<void> {
  await phone.api('DELETE /events/:event/feed/clients/:client', { params: { ...params, client: id } })
  await clients.reload()
}
</script>

<template>
  <FailureNote :message="clients.error" />
  <ul v-if="clients.data?.length" class="rows">
    <li v-for="client in clients.data" :key="client.id" data-testid="feed-client" class="flex items-center gap-3">
      <div class="min-w-0 grow">
        <p class="font-semibold wrap-anywhere text-highlighted">{{ client.clientId }}</p>
        <p class="text-sm text-muted">{{ describe(client) }}</p>
      </div>
      <ConfirmButton
        :label="t('integrations.feed.forget')"
        :question="t('integrations.feed.forgetQuestion', { client: client.clientId })"
        :action="() => forget(client.id)"
      />
    </li>
  </ul>
  <p v-else-if="clients.data" class="text-sm text-muted">{{ t('integrations.feed.empty') }}</p>
</template>
