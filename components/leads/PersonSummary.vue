<script setup lang="ts">
import type { Person } from '#shared/leads/model'
import { titleOf, whyNoDetails } from './person'

defineProps<{ person: Person | undefined; isOffline?: boolean }>()
</script>

<template>
  <SummaryText icon="i-lucide-id-card" label="Guest" :title="person ? titleOf(person) : 'Badge'">
    <p v-if="!person">
      {{
        isOffline
          ? 'This badge does not open without a network. The lead is kept on this phone, and the name follows.'
          : 'Looking up the name…'
      }}
    </p>
    <template v-else-if="person.outcome === 'lead_captured'">
      <ContactLines :contact="person" />
      <p v-for="{ label, value } in person.more" :key="label">
        <span class="text-muted">{{ label }}:</span>
        {{ value }}
      </p>
    </template>
    <p v-else>{{ whyNoDetails(person).text }}</p>
  </SummaryText>
</template>
