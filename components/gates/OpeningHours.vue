<script setup lang="ts">
import type { Opening } from '#shared/admission/model'
import { endsNextDay } from './rules'

defineProps<{ timezone: string }>()
const hours = defineModel<Opening[]>({ required: true })

/** The same hours on the following day, which is how most fairs go on. */
function add(): void {
  const { date, from, to } = hours.value.at(-1) ?? { from: '09:00', to: '18:00' }
  hours.value = [...hours.value, { from, to, date: date && new Date(Date.parse(date) + 86_400_000).toJSON()?.slice(0, 10) }]
}
</script>

<template>
  <fieldset class="min-w-0 space-y-3">
    <legend class="mb-0 font-medium">Opening hours</legend>
    <p class="text-sm text-muted">
      {{
        hours.length === 0
          ? 'Always open.'
          : `By the clock in ${timezone.replaceAll('_', ' ')}. Leave the day empty for every day.`
      }}
    </p>
    <div
      v-for="(opening, index) in hours"
      :key="index"
      role="group"
      :aria-label="`Opening ${index + 1}`"
      class="flex flex-wrap items-end gap-2"
    >
      <UFormField label="Day" class="grow"><UInput v-model="opening.date" type="date" max="9999-12-31" /></UFormField>
      <UFormField label="Opens" class="grow"><UInput v-model="opening.from" type="time" required /></UFormField>
      <UFormField :label="opening.to && endsNextDay(opening) ? 'Closes next day' : 'Closes'" class="grow">
        <UInput v-model="opening.to" type="time" required />
      </UFormField>
      <UButton
        icon="i-lucide-x"
        aria-label="Remove these hours"
        color="neutral"
        variant="ghost"
        @click="void (hours = hours.toSpliced(index, 1))"
      />
    </div>
    <UButton label="Add hours" icon="i-lucide-plus" color="neutral" variant="subtle" size="md" @click="add" />
  </fieldset>
</template>
