<script setup lang="ts">
/** A fair's first and last day. Each is '' while it is not set. */
const startsOn = defineModel<string>('startsOn', { required: true })
const endsOn = defineModel<string>('endsOn', { required: true })
</script>

<template>
  <div class="grid grid-cols-2 gap-4">
    <UFormField :label="t('desk.dates.first')">
      <UInput v-model="startsOn" type="date" min="2000-01-01" max="9999-12-31" :required="!!endsOn" />
    </UFormField>
    <UFormField :label="t('desk.dates.last')">
      <UInput v-model="endsOn" type="date" min="2000-01-01" max="9999-12-31" />
    </UFormField>
  </div>
</template>
