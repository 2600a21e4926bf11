<script setup lang="ts">
import type { Person } from '#shared/leads/model'
import { translateLabel } from '#shared/leads/sharing'
import { titleOf, whyNoDetails } from './listing'

defineProps<{ person: Person | undefined; isOffline?: boolean }>()
</script>

<template>
  <SummaryText
    icon="i-lucide-id-card"
    :label="t('leads.person.guest')"
    :title="person ? titleOf(person) : t('leads.person.badge')"
  >
    <p v-if="!person">
      {{ isOffline ? t('leads.person.offline') : t('leads.person.loading') }}
    </p>
    <template v-else-if="person.outcome === 'lead_captured'">
      <ContactLines :contact="person" />
      <p v-for="{ label, value } in person.more" :key="label">
        <span class="text-muted">{{ t('leads.person.fieldLabel', { label: translateLabel(label) }) }}</span>
        {{ value }}
      </p>
    </template>
    <p v-else>{{ t(`leads.noDetails.${whyNoDetails(person)}.text`) }}</p>
  </SummaryText>
</template>
