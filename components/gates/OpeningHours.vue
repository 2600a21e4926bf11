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
    <legend class="mb-0 text-sm font-medium">{{ t('gates.hours.title') }}</legend>
    <p class="text-sm text-muted">
      {{ hours.length === 0 ? t('gates.hours.none') : t('gates.hours.help', { timezone: timezone.replaceAll('_', ' ') }) }}
    </p>
    <div
      v-for="(opening, index) in hours"
      :key="index"
      role="group"
      :aria-label="t('gates.hours.opening', { number: index + 1 })"
      class="flex flex-wrap items-end gap-2"
    >
      <UFormField :label="t('gates.hours.day')" class="grow">
        <UInput v-model="opening.date" type="date" max="9999-12-31" />
      </UFormField>
      <UFormField :label="t('gates.hours.opens')" class="grow"><UInput v-model="opening.from" type="time" required /></UFormField>
      <UFormField
        :label="opening.to && endsNextDay(opening) ? t('gates.hours.closesNextDay') : t('gates.hours.closes')"
        class="grow"
      >
        <UInput v-model="opening.to" type="time" required />
      </UFormField>
      <UButton
        icon="i-lucide-x"
        :aria-label="t('gates.hours.remove')"
        color="neutral"
        variant="ghost"
        @click="void (hours = hours.toSpliced(index, 1))"
      />
    </div>
    <UButton :label="t('gates.hours.add')" icon="i-lucide-plus" color="neutral" variant="outline" @click="add" />
  </fieldset>
</template>
