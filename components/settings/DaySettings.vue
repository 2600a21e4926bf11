<script setup lang="ts">
import { DEFAULT_DAY_START } from '#shared/admission/calendar'
import type { EventWithGates } from '#shared/api/events'
import { daysOf } from './dates'
import { useSettingsForm } from './useSettingsForm'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ changed: [] }>()

const form = useSettingsForm(event, {
  read: ({ startsOn, endsOn, dayStartsAt = DEFAULT_DAY_START, ticketDays = {} }) => ({
    startsOn: startsOn ?? '',
    endsOn: endsOn ?? '',
    dayStartsAt,
    ticketDays,
  }),
  write: ({ startsOn, endsOn, dayStartsAt }) => ({
    startsOn: startsOn || null,
    endsOn: endsOn || null,
    dayStartsAt,
    ticketDays: startsOn ? ticketDaysShown() : {},
  }),
  onSaved: () => emit('changed'),
})
const days = computed((): string[] => daysOf(form.draft))

/** Without the days that new dates leave out. A type that has none left must not become good on all of them. */
function ticketDaysShown(): Record<string, string[]> {
  if (days.value.length === 0) return form.draft.ticketDays
  const shown = Object.entries<string[]>(form.draft.ticketDays).map(([ticketType, dates]) => {
    const inFair = dates.filter(date => days.value.includes(date))
    if (inFair.length === 0) throw new Error(t('desk.ticketDays.needsDay', { ticketType }))
    return [ticketType, inFair]
  })
  return Object.fromEntries(shown)
}
</script>

<template>
  <SettingsSection :title="t('desk.dates.title')" :text="t('desk.dates.help')" :form>
    <FairDates v-model:starts-on="form.draft.startsOn" v-model:ends-on="form.draft.endsOn" />
    <UFormField v-if="form.draft.startsOn" :label="t('desk.dates.turn')" :help="t('desk.dates.turnHelp')">
      <UInput v-model="form.draft.dayStartsAt" type="time" required class="max-w-40" />
    </UFormField>
    <TicketDaysGrid
      v-if="days.length > 1 || (days.length > 0 && Object.keys(form.draft.ticketDays).length > 0)"
      v-model="form.draft.ticketDays"
      :days
    />
    <SingleEntryWarning :event @changed="emit('changed')" />
  </SettingsSection>
</template>
