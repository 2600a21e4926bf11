<script setup lang="ts">
import { FeedClient } from '#shared/api/integrations'
import { counted, dotted, moment } from '~/components/desk/words'
import { useDesk } from '~/components/desk/useDesk'
import { useList } from '~/composables/useList'
import { usePhoneStore } from '~/stores/phone'

const { timezone } = defineProps<{ timezone: string }>()

const REFRESH_MS = 4000
const phone = usePhoneStore()
const { params } = useDesk()
const clients = useList('GET /events/:event/feed/clients', { params }, REFRESH_MS)

function describe({ connected, connectedAt, backlog }: FeedClient): string {
  const since = `${connected ? 'Connected since' : 'Away, last connected'} ${moment(connectedAt, timezone)}`
  return dotted(since, backlog > 0 && `${counted(backlog, 'message')} waiting`)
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
        label="Forget"
        :question="`Forget ${client.clientId}? It will not hear what it missed.`"
        :action="() => forget(client.id)"
      />
    </li>
  </ul>
  <p v-else-if="clients.data" class="text-sm text-muted">No client yet. One that connects with a Client-ID is listed here.</p>
</template>
