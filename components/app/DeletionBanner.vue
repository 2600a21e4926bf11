<script setup lang="ts">
import type { Event } from '#shared/api/events'
import { daysBetween, describeDay, wallClock } from '#shared/time'

/** Warns organisers and stands in the last days before an event is deleted on its date. */
const { event } = defineProps<{ event: Event; action: string; to: string }>()

const WARNING_DAYS = 14

const date = computed(() => {
  const { deleteOn, timezone } = event
  return deleteOn && daysBetween(wallClock(Date.now(), timezone).date, deleteOn) <= WARNING_DAYS ? describeDay(deleteOn) : ''
})
</script>

<template>
  <AppBanner v-if="date" :action @act="navigateTo(to)">{{ t('deletion.banner', { date }) }}</AppBanner>
</template>
