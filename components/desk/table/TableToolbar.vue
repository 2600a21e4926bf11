<script setup lang="ts" generic="Row extends { id: string }">
import { LIMITS } from '#shared/limits'
import type { Filter } from './rows'
import type { Table } from './useTable'

/** `DataTable`'s search field and filters. */
const { table, searchHint = undefined } = defineProps<{ table: Table<Row>; searchHint?: string }>()
const search = defineModel<string>({ required: true })

const field = useTemplateRef('field')
defineShortcuts({ '/': () => field.value?.inputRef?.focus() })

function optionsOf({ key, label, options }: Filter<Row>) {
  const chosen = table.criteria[key]
  // An address may hold a value that is no longer on offer. It still filters, so it must be seen.
  const stray = chosen && !options.some(({ id }) => id === chosen) ? [{ id: chosen, name: chosen }] : []
  return [{ id: '', name: t('desk.table.any', { filter: label }) }, ...options, ...stray]
}
</script>

<template>
  <div role="search" class="flex flex-wrap items-center gap-2">
    <UInput
      ref="field"
      v-model="search"
      type="search"
      icon="i-lucide-search"
      :aria-label="t('desk.table.search')"
      :placeholder="searchHint ?? t('desk.table.search')"
      autocomplete="off"
      :maxlength="LIMITS.codeLength"
      class="sm:w-72"
    />
    <SelectField
      v-for="filter in table.filters.filter(({ key, options }) => options.length > 0 || table.criteria[key])"
      :key="filter.key"
      :model-value="table.criteria[filter.key]"
      :label="filter.label"
      :options="optionsOf(filter)"
      hides-label
      :class="{ '[&_button]:bg-primary/10 [&_button]:ring-primary/50': table.criteria[filter.key] }"
      class="max-w-56 max-sm:grow"
      @update:model-value="table.setFilter(filter.key, $event ?? '')"
    />
    <UButton v-if="table.isFiltered" :label="t('desk.table.clear')" color="neutral" variant="ghost" @click="table.clearFilters" />
    <slot />
  </div>
</template>
