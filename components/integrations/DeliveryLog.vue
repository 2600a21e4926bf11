<script setup lang="ts">
import type { Delivery } from '#shared/api/integrations'
import { joinFacts } from '#shared/i18n'
import { describeMoment } from '#shared/time'
import { useRemote } from '~/composables/useRemote'
import { usePhoneStore } from '~/stores/phone'

const { params } = defineProps<{ params: { event: string; destination: string }; timezone: string }>()

const SHOWN = 20
const REFRESH_MS = 2000
const SUBJECTS: Record<string, 'scan' | 'correction' | 'undo'> = {
  'scan.recorded': 'scan',
  'scan.corrected': 'correction',
  'scan.undone': 'undo',
}

const phone = usePhoneStore()
const log = useRemote(
  async () =>
    (await phone.api('GET /events/:event/destinations/:destination/deliveries', { params, query: { limit: SHOWN } })).items,
  REFRESH_MS,
)

function describe({ type, delivered }: Delivery): string {
  const subject = SUBJECTS[type] ?? 'test'
  return delivered ? t(`integrations.log.delivered.${subject}`) : t(`integrations.log.notDelivered.${subject}`)
}
</script>

<template>
  <RemoteList
    :remote="log"
    icon="i-lucide-send"
    :empty="t('integrations.log.empty')"
    :empty-help="t('integrations.log.emptyHelp')"
  >
    <template #default="{ item }">
      <p data-testid="delivery" class="flex flex-wrap gap-x-3 text-sm">
        <b :class="item.delivered ? 'text-highlighted' : 'text-error'">
          {{ describe(item) }}
        </b>
        <span class="wrap-anywhere text-muted">
          {{ joinFacts(describeMoment(item.at, timezone), item.detail, t('integrations.log.duration', { ms: item.ms })) }}
        </span>
      </p>
    </template>
  </RemoteList>
</template>
