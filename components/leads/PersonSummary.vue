<script setup lang="ts">
import type { Person } from '#shared/api/leads'
import { titleOf, WITHOUT_DETAILS } from './person'

defineProps<{ person: Person | undefined; isOffline?: boolean }>()
</script>

<template>
  <SummaryText icon="i-lucide-id-card" label="Guest" :title="person ? titleOf(person) : 'Badge'">
    <p v-if="!person">
      {{ isOffline ? 'No network. The lead is kept on this phone, and the name follows later.' : 'Looking up the name…' }}
    </p>
    <ContactLines v-else-if="person.outcome === 'lead_captured'" :contact="person" />
    <p v-else>{{ WITHOUT_DETAILS[person.outcome].text }}</p>
  </SummaryText>
</template>
