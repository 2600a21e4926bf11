<script setup lang="ts">
const timezone = defineModel<string>({ required: true })
// A browser lists one name for each zone, and not always the one that the event has.
const zones = [...new Set([timezone.value, 'UTC', ...Intl.supportedValuesOf('timeZone')])]
  .sort()
  .map(id => ({ id, name: id.replaceAll('_', ' ') }))
</script>

<template>
  <SelectField v-model="timezone" :label="t('desk.settings.timezone')" :options="zones" />
</template>
