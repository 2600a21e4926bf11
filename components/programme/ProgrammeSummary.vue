<script setup lang="ts">
import type { ProgrammeReport } from '#shared/api/programme'
import { formatList } from '#shared/i18n'
import { describeDay } from '#shared/time'

const { report } = defineProps<{ report: ProgrammeReport; removesMissing: boolean; isForecast?: boolean }>()
const rooms = computed(() => ({ count: report.newRooms.length, rooms: formatList(report.newRooms) }))
</script>

<template>
  <ImportSummary :outcome="report" :skipped="report.skipped.length" :is-forecast />
  <p v-if="rooms.count > 0">{{ t('programme.import.newRooms', rooms) }}</p>
  <div v-if="report.missing.length > 0">
    <h3 class="font-medium text-highlighted">
      {{ t(`programme.import.missing.${removesMissing ? (isForecast ? 'toRemove' : 'removed') : 'kept'}`) }}
    </h3>
    <ul tabindex="0" class="max-h-40 overflow-y-auto text-sm">
      <li v-for="{ id, name, room, date, from } in report.missing" :key="id" class="py-0.5">
        {{ t('programme.import.slot', { name, room, day: describeDay(date), from }) }}
      </li>
    </ul>
  </div>
</template>
