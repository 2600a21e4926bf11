<script setup lang="ts">
import { describeDay } from '#shared/time'
import { sortRows } from '~/components/desk/table/rows'
import { sameAs, useTicketTypes } from '~/components/gates/useTicketTypes'

const { days } = defineProps<{ days: string[] }>()
/** A type that it does not name is good on every day. */
const ticketDays = defineModel<Record<string, string[]>>({ required: true })

const { types, add } = useTicketTypes(Object.keys(ticketDays.value))
const rows = computed(() => sortRows(types.value, ({ name }) => name, 'asc'))
const daysOf = (name: string) => Object.entries(ticketDays.value).find(([type]) => sameAs(name)(type))?.[1] ?? days

function toggle(name: string, toggled: string): void {
  const ticked = days.filter(day => daysOf(name).includes(day) !== (day === toggled))
  const others = Object.entries(ticketDays.value).filter(([type]) => !sameAs(name)(type))
  ticketDays.value = Object.fromEntries(ticked.length === days.length ? others : [...others, [name, ticked]])
}
</script>

<template>
  <fieldset class="min-w-0 space-y-3">
    <legend class="mb-0 text-sm font-medium">{{ t('desk.ticketDays.title') }}</legend>
    <p class="text-sm text-muted">{{ types.length > 0 ? t('desk.ticketDays.help') : t('desk.ticketDays.noTypes') }}</p>
    <div v-if="types.length > 0" class="relative overflow-x-auto rounded-lg ring ring-default">
      <table class="w-full text-sm">
        <thead class="bg-muted text-muted dark:bg-elevated/40">
          <tr class="*:px-3 *:py-2 *:font-medium">
            <th scope="col" class="min-w-28 text-start">{{ t('desk.ticketDays.type') }}</th>
            <th v-for="day in days" :key="day" scope="col" class="wrap-normal sm:whitespace-nowrap">{{ describeDay(day) }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ name, guests } in rows" :key="name" class="border-t border-default">
            <th scope="row" class="px-3 py-1 text-start font-medium text-highlighted">
              {{ name }}
              <span class="block font-normal text-muted">{{ t('gates.guests', { count: guests }) }}</span>
            </th>
            <td v-for="day in days" :key="day" class="p-0">
              <label class="grid min-h-11 cursor-pointer place-items-center">
                <input
                  type="checkbox"
                  :checked="daysOf(name).includes(day)"
                  :aria-label="t('desk.ticketDays.cell', { ticketType: name, day: describeDay(day) })"
                  class="size-5 accent-primary"
                  @change="toggle(name, day)"
                />
              </label>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <AddField :label="t('gates.anotherType')" :action="t('gates.addType')" @add="add" />
  </fieldset>
</template>
