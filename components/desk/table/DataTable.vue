<script setup lang="ts" generic="Row extends { id: string }">
import type { TableColumn, TableRow } from '@nuxt/ui'
import { formatNumber } from '#shared/i18n'
import type { BulkAction } from './bulk'
import type { Column } from './rows'
import { PAGE_ROWS, type Table } from './useTable'

/**
 * The desk's table, for the state that `useTable` gives. A slot named like a column draws its cells: `#name="{ row }"`.
 * `#empty` holds the buttons of the empty state. `actions` makes rows selectable, and `@open` makes them clickable.
 * Keys: / searches, the arrows move between rows, Enter opens one and X selects it.
 */
const {
  table,
  actions = [],
  onOpen = undefined,
  searchHint = undefined,
  emptyHelp = undefined,
  nameOf = undefined,
} = defineProps<{
  table: Table<Row>
  /** The table's name, for screen readers. */
  label: string
  /** The number of rows in words: "3,000 guests". */
  count: (count: number) => string
  icon: string
  empty: string
  emptyHelp?: string
  searchHint?: string
  actions?: BulkAction[]
  /** Names a row's checkbox. It is the first column's value unless set. */
  nameOf?: (row: Row) => string
  onOpen?: (row: Row) => unknown
}>()
defineSlots<{ empty?: () => unknown } & { [column: string]: (props: { row: Row }) => unknown }>()

const LOOK = {
  root: 'rounded-lg ring ring-default',
  base: 'w-full table-fixed',
  thead: 'bg-muted dark:bg-elevated/40',
  th: 'h-10 truncate px-3 py-0 font-medium text-muted',
  td: 'h-9 truncate px-3 py-1 text-default pointer-coarse:h-12',
  tr: 'outline-primary! data-[selectable=true]:cursor-pointer',
  separator: 'bg-border',
}
const CHECKBOX_CELL = 'w-11 p-0'

const root = useTemplateRef('root')
const { search, selected } = toRefs(table)
const rows = computed(() => table.page?.items ?? [])
const isBlank = computed(() => table.page?.items.length === 0 && table.page.offset === 0 && !table.isFiltered && !search.value)

const columns = computed((): TableColumn<Row>[] => [
  ...(actions.length > 0 ? [{ id: 'select', meta: { class: { th: CHECKBOX_CELL, td: CHECKBOX_CELL } } }] : []),
  ...table.columns.map(({ key, sort, class: look }) => ({
    id: key,
    // Without an accessor a heading gets no `aria-sort`.
    accessorFn: (row: Row) => row.id,
    enableSorting: !!sort,
    meta: { class: { th: look, td: look } },
  })),
])

function textOf({ value }: Column<Row>, row: Row): string {
  const cell = value?.(row) ?? ''
  return typeof cell === 'number' ? formatNumber(cell) : cell
}

const rowName = (row: Row) => nameOf?.(row) ?? String(table.columns[0]?.value?.(row) ?? '')
const selectedHere = computed(() => rows.value.filter(({ id }) => selected.value.has(id)).length)
let lastToggled: string | undefined

function select(some: Row[], isOn: boolean): void {
  const ids = new Set(selected.value)
  for (const { id } of some) ids[isOn ? 'add' : 'delete'](id)
  selected.value = ids
}

/** With Shift, all the rows since the last one follow. */
function toggle(row: Row, { shiftKey }: { shiftKey: boolean }): void {
  const here = rows.value.findIndex(({ id }) => id === row.id)
  const last = shiftKey ? rows.value.findIndex(({ id }) => id === lastToggled) : -1
  select(last < 0 ? [row] : rows.value.slice(Math.min(here, last), Math.max(here, last) + 1), !selected.value.has(row.id))
  lastToggled = row.id
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || !(event.target instanceof HTMLElement)) return
  const lines = [...(root.value?.querySelectorAll<HTMLElement>('tbody > tr') ?? [])]
  const index = lines.findIndex(line => line.contains(event.target as Node))
  const row = rows.value[index]
  if (!row && !event.target.matches('[type=search]')) return
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
  if (step && !event.defaultPrevented) {
    event.preventDefault()
    const line = lines[index + step]
    ;(onOpen ? line : line?.querySelector('input'))?.focus()
  } else if (event.key.toLowerCase() === 'x' && row && actions.length > 0) toggle(row, event)
}

const range = computed(() => {
  const { offset = 0, total = 0, isTotalCapped } = table.page ?? {}
  const last = offset + rows.value.length
  return {
    first: offset + 1,
    last,
    page: offset / PAGE_ROWS + 1,
    hasNext: last < total || (!!isTotalCapped && rows.value.length === PAGE_ROWS),
  }
})

async function turn(step: number): Promise<void> {
  await table.turnTo(range.value.page + step)
  if ((root.value?.getBoundingClientRect().top ?? 0) < 0) root.value?.scrollIntoView({ block: 'start' })
}
</script>

<template>
  <div ref="root" class="min-w-0 scroll-mt-4 space-y-3" @keydown="onKey">
    <TableToolbar v-if="!isBlank" v-model="search" :table :search-hint>
      <p
        v-if="table.page"
        data-testid="row-count"
        :role="table.isFiltered ? 'status' : undefined"
        class="ms-auto text-sm text-muted"
      >
        {{ table.page.isTotalCapped ? t('desk.table.moreThan', { count: table.page.total ?? 0 }) : count(table.page.total ?? 0) }}
      </p>
    </TableToolbar>
    <FailureNote :message="table.error" />
    <UTable
      v-if="rows.length > 0"
      :data="rows"
      :columns
      :caption="label"
      :get-row-id="(row: Row) => row.id"
      :sorting="table.sort ? [{ id: table.sort, desc: table.order === 'desc' }] : []"
      :sorting-options="{ manualSorting: true }"
      :watch-options="{ deep: false }"
      :meta="{ class: { tr: (row: TableRow<Row>) => (selected.has(row.id) ? 'bg-primary/5' : '') } }"
      :on-select="onOpen && ((_: Event, row: TableRow<Row>) => void onOpen?.(row.original))"
      :ui="LOOK"
    >
      <template #select-header>
        <label class="grid h-10 cursor-pointer place-items-center">
          <input
            type="checkbox"
            :aria-label="t('desk.table.selectPage')"
            :checked="selectedHere === rows.length"
            :indeterminate="selectedHere > 0 && selectedHere < rows.length"
            class="size-4 cursor-pointer accent-primary"
            @change="select(rows, selectedHere < rows.length)"
          />
        </label>
      </template>
      <template #select-cell="{ row }">
        <label class="grid h-9 cursor-pointer place-items-center pointer-coarse:h-12">
          <input
            type="checkbox"
            :aria-label="t('desk.table.selectRow', { name: rowName(row.original) })"
            :checked="selected.has(row.id)"
            :tabindex="onOpen ? -1 : undefined"
            class="size-4 cursor-pointer accent-primary"
            @click="toggle(row.original, $event)"
          />
        </label>
      </template>
      <template v-for="column in table.columns" :key="column.key" #[`${column.key}-header`]>
        <button
          v-if="column.sort"
          type="button"
          :class="{ 'text-highlighted': table.sort === column.key }"
          class="inline-flex h-9 max-w-full cursor-pointer items-center gap-1 hover:text-highlighted"
          @click="table.sortBy(column)"
        >
          <span class="truncate">{{ column.label }}</span>
          <UIcon v-if="table.sort !== column.key" name="i-lucide-chevrons-up-down" class="size-3.5 shrink-0 opacity-50" />
          <UIcon v-else :name="table.order === 'asc' ? 'i-lucide-arrow-up' : 'i-lucide-arrow-down'" class="size-3.5 shrink-0" />
        </button>
        <template v-else>{{ column.label }}</template>
      </template>
      <template v-for="(column, index) in table.columns" :key="column.key" #[`${column.key}-cell`]="{ row }">
        <slot :name="column.key" :row="row.original">
          <span :class="{ 'font-medium text-highlighted': index === 0 }">{{ textOf(column, row.original) }}</span>
        </slot>
      </template>
    </UTable>
    <div v-else-if="table.page" class="rounded-lg border border-dashed border-accented">
      <EmptyState v-if="isBlank" :icon :title="empty" :text="emptyHelp"><slot name="empty" /></EmptyState>
      <EmptyState v-else icon="i-lucide-search-x" :title="t('desk.table.noMatch')" :text="t('desk.table.noMatchHelp')" />
    </div>
    <div v-else-if="!table.error" role="status" class="space-y-2">
      <span class="sr-only">{{ t('ui.loading') }}</span>
      <div v-for="line in 6" :key="line" class="h-8 animate-pulse rounded-md bg-elevated" />
    </div>
    <div v-if="range.page > 1 || range.hasNext" class="flex items-center justify-end gap-2">
      <p class="me-1 text-sm text-muted">{{ t('desk.table.range', { first: range.first, last: range.last }) }}</p>
      <UButton :label="t('ui.previousPage')" color="neutral" variant="outline" :disabled="range.page === 1" @click="turn(-1)" />
      <UButton :label="t('ui.nextPage')" color="neutral" variant="outline" :disabled="!range.hasNext" @click="turn(1)" />
    </div>
    <TableSelection v-if="actions.length > 0" v-model="selected" :table :actions />
  </div>
</template>
