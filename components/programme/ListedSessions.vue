<script setup lang="ts">
import type { ProgrammeReport } from '#shared/api/programme'
import { joinFacts } from '#shared/i18n'
import { describeDay } from '#shared/time'

defineProps<{ sessions: ProgrammeReport['sessions'] }>()
</script>

<template>
  <PageSection :title="t('programme.import.asRead')">
    <ul tabindex="0" class="max-h-96 divide-y divide-default overflow-y-auto rounded-xl border border-default text-sm">
      <li
        v-for="{ row, name, room, date, from, to, capacity, isBooked } in sessions"
        :key="row"
        class="grid gap-x-4 px-4 py-2 md:grid-cols-[12rem_2fr_1fr_11rem]"
      >
        <span class="tabular-nums">{{ t('gates.hours.sameDay', { day: describeDay(date), from, to }) }}</span>
        <span class="font-medium text-highlighted">{{ name }}</span>
        <span>{{ room }}</span>
        <span class="text-muted">
          {{ joinFacts(capacity !== null && t('programme.seats', { count: capacity }), isBooked && t('programme.bookedOnly')) }}
        </span>
      </li>
    </ul>
  </PageSection>
</template>
