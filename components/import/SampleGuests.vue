<script setup lang="ts">
import type { ImportPreview } from '#shared/api/import'
import { joinFacts } from '#shared/i18n'
import { OUTCOME_LOOKS, outcomeName } from '~/components/scan/outcomes'

defineProps<{ guests: ImportPreview['guests'] }>()
</script>

<template>
  <ul v-if="guests.length > 0" :aria-label="t('import.preview.firstGuests')" class="rows">
    <li v-for="guest in guests" :key="guest.row" class="grid items-center gap-x-3 md:grid-cols-3">
      <p class="font-semibold text-highlighted">
        {{ guest.name }}
        <UBadge v-if="guest.ticketType" :label="guest.ticketType" class="max-w-full" />
        <UBadge
          v-if="guest.status === 'on_hold' || guest.status === 'cancelled'"
          :color="OUTCOME_LOOKS[guest.status].tone"
          :label="outcomeName(guest.status)"
          class="ms-1"
        />
      </p>
      <p class="text-sm">{{ joinFacts(guest.company, guest.email) }}</p>
      <p class="truncate text-sm text-muted md:text-end" :class="{ 'font-mono': guest.code }">
        {{ guest.code || t('import.preview.ownCode') }}
      </p>
    </li>
  </ul>
</template>
