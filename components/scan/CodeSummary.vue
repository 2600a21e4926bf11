<script setup lang="ts">
import { broadcastCodeIn } from '#shared/broadcast/link'
import { parseBroadcast } from '#shared/broadcast/parse'
import type { Code } from '#shared/codes/classify'
import { usePhoneStore } from '~/stores/phone'

const { code } = defineProps<{ code: Code }>()
const phone = usePhoneStore()
const stand = computed(() =>
  phone.fair?.stands.find(({ id }) => code.kind === 'link' && code.path.toLowerCase().startsWith(`/stand/${id}`)),
)
const broadcast = computed(() => (code.kind === 'link' || code.kind === 'broadcast') && broadcastCodeIn(code.text))
</script>

<template>
  <SummaryText
    v-if="broadcast"
    icon="i-lucide-headphones"
    :label="t('scan.code.broadcast')"
    :title="parseBroadcast(broadcast).name ?? t('scan.code.unnamedBroadcast')"
  />
  <SummaryText
    v-else-if="code.kind === 'link'"
    :icon="stand ? 'i-lucide-store' : 'i-lucide-link'"
    :label="stand ? t('scan.code.stand') : t('scan.code.page')"
    :title="stand?.name"
  >
    <p class="line-clamp-3 text-sm">{{ code.text }}</p>
  </SummaryText>
  <SummaryText
    v-else-if="code.kind === 'external'"
    icon="i-lucide-external-link"
    :label="t('scan.code.website')"
    :title="code.host"
  >
    <p class="line-clamp-3 text-sm">{{ code.url }}</p>
    <Gs1Fields :text="code.url" />
  </SummaryText>
  <SummaryText v-else-if="code.kind === 'text' && code.gs1" icon="i-lucide-barcode" :label="t('scan.code.gs1')">
    <Gs1Fields :text="code.text" />
  </SummaryText>
  <SummaryText
    v-else-if="code.kind === 'contact'"
    icon="i-lucide-contact"
    :label="t('scan.code.contact')"
    :title="code.contact.name || t('leads.noName')"
  >
    <ContactLines :contact="code.contact" />
  </SummaryText>
  <SummaryText v-else icon="i-lucide-text" :label="t('scan.code.text')">
    <p v-if="code.kind === 'text' && code.fault" class="font-medium text-highlighted">
      {{ t(`bookingCode.noBadge.${code.fault.cause}`, code.fault.params) }}
    </p>
    <p tabindex="0" class="max-h-32 overflow-y-auto font-mono text-sm whitespace-pre-wrap">{{ code.text }}</p>
  </SummaryText>
</template>
