<script setup lang="ts">
import type { Lead } from '#shared/api/leads'
import { describeMoment } from '#shared/time'
import { usePhoneStore } from '~/stores/phone'
import { titleOf } from './person'

defineProps<{ lead: Lead }>()
const phone = usePhoneStore()
</script>

<template>
  <div data-testid="lead" class="space-y-2">
    <div class="flex justify-between gap-3">
      <div>
        <h2 class="font-semibold text-highlighted">{{ titleOf(lead) }}</h2>
        <ContactLines :contact="lead" class="text-sm" />
      </div>
      <p class="shrink-0 text-sm text-muted">{{ describeMoment(Date.parse(lead.capturedAt), phone.timezone) }}</p>
    </div>
    <NoteList :notes="lead.notes" />
  </div>
</template>
