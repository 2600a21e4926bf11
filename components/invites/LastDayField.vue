<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import { addDays, wallClock } from '#shared/time'

/** The last day on which an invite pairs a device. A guest's invite may have none. */
const { timezone } = defineProps<{ timezone: string; isOptional?: boolean }>()
const day = defineModel<string>({ required: true })
const today = computed(() => wallClock(Date.now(), timezone).date)
</script>

<template>
  <UFormField :label="t('invites.lastDay')" :help="isOptional ? t('invites.lastDayOptional') : t('invites.lastDayHelp')">
    <UInput
      v-model="day"
      type="date"
      :required="!isOptional"
      :min="today"
      :max="addDays(today, LIMITS.inviteDays - 2)"
      class="max-w-48"
    />
  </UFormField>
</template>
