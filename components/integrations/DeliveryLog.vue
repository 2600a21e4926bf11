<script setup lang="ts">
import { dotted, figure, moment } from '~/components/desk/words'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

const { params } = defineProps<{ params: { event: string; destination: string }; timezone: string }>()

const SHOWN = 20
const REFRESH_MS = 2000
const SUBJECTS: Record<string, string> = {
  'scan.recorded': 'Scan',
  'scan.corrected': 'Correction',
  'scan.undone': 'Undo',
  test: 'Test',
}

const phone = usePhoneStore()
const log = useRemote(
  async () =>
    (await phone.api('GET /events/:event/destinations/:destination/deliveries', { params, query: { limit: SHOWN } })).items,
  REFRESH_MS,
)
</script>

<template>
  <RemoteList :remote="log" icon="i-lucide-send" empty="Nothing sent yet" next="Send a test, or scan a badge.">
    <template #default="{ item }">
      <p data-testid="delivery" class="flex flex-wrap gap-x-3 text-sm">
        <b :class="item.delivered ? 'text-highlighted' : 'text-error'">
          {{ SUBJECTS[item.type] }} {{ item.delivered ? 'delivered' : 'not delivered' }}
        </b>
        <span class="wrap-anywhere text-muted">
          {{ dotted(moment(item.at, timezone), item.detail, `${figure(item.ms)} ms`) }}
        </span>
      </p>
    </template>
  </RemoteList>
</template>
