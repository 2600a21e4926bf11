<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'

defineProps<{ event: EventWithGates }>()
</script>

<template>
  <DeskPage :title="t('desk.tab.print')">
    <PrintBadges />
    <PrintSigns />
  </DeskPage>
</template>
