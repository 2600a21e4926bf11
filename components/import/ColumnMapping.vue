<script setup lang="ts" generic="F extends string">
import { ENCODINGS, type ImportOptions, type Layout } from '#shared/api/import'

type Changes = Pick<ImportOptions, 'encoding' | 'separator' | 'sheet' | 'headerRow'> & { columns?: F[] }

const {
  layout,
  unused,
  repeatable = [],
} = defineProps<{
  layout: Omit<Layout, 'columns'> & { columns: { heading: string; field: F; samples: string[] }[] }
  /** What a column can hold. */
  meanings: { id: F; name: string }[]
  /** The meaning of a column that has none, which a column also gets when another takes its own. */
  unused: F
  /** The further meanings that several columns may have. */
  repeatable?: readonly F[]
  isLocked: boolean
}>()
const emit = defineEmits<{ change: [changes: Changes] }>()

const headerRows = computed(() =>
  Array.from({ length: 31 }, (_, row) => ({
    id: String(row),
    name: row === 0 ? t('import.mapping.noHeadings') : t('import.mapping.row', { row }),
  })),
)
const separators = computed(() => {
  const { separator = ',' } = layout
  const names = {
    [separator]: separator,
    ',': t('import.separators.comma'),
    ';': t('import.separators.semicolon'),
    '\t': t('import.separators.tab'),
    '|': t('import.separators.bar'),
  }
  return Object.entries(names).map(([id, name]) => ({ id, name }))
})
const encodings = computed(() => ENCODINGS.map(id => ({ id, name: t(`import.encodings.${id}`) })))

// Kept here as well, so that a second change builds on the first while its preview is still on the way.
const fields = shallowRef<F[]>([])
watchEffect(() => (fields.value = layout.columns.map(({ field }) => field)))

const showsEmpty = ref(false)
const columns = computed(() => layout.columns.map((column, index) => ({ ...column, index })))
const shown = computed(() =>
  columns.value.filter(({ samples, field }) => showsEmpty.value || samples.length > 0 || field !== unused),
)

function assign(index: number, field: F = unused): void {
  fields.value = fields.value.map((old, at) =>
    at === index ? field : old === field && !repeatable.includes(field) ? unused : old,
  )
  emit('change', { columns: fields.value })
}

/** These options change which columns there are, so the chosen meanings no longer apply. */
function reread(changes: Changes): void {
  emit('change', { headerRow: undefined, columns: undefined, ...changes })
}
</script>

<template>
  <PageSection :title="t('import.mapping.title')" :text="t('import.mapping.text')" class="card">
    <fieldset :disabled="isLocked" class="min-w-0 space-y-4">
      <div class="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
        <SelectField
          v-if="layout.sheets.length > 1"
          :model-value="layout.sheet"
          :label="t('import.mapping.sheet')"
          :options="layout.sheets.map(name => ({ id: name, name }))"
          @update:model-value="reread({ sheet: $event })"
        />
        <SelectField
          v-if="layout.encoding"
          :model-value="layout.encoding"
          :label="t('import.mapping.encoding')"
          :options="encodings"
          @update:model-value="reread({ encoding: $event })"
        />
        <SelectField
          v-if="layout.separator"
          :model-value="layout.separator"
          :label="t('import.mapping.separator')"
          :options="separators"
          @update:model-value="reread({ separator: $event })"
        />
        <SelectField
          :model-value="String(layout.headerRow)"
          :label="t('import.mapping.headings')"
          :options="headerRows"
          @update:model-value="reread({ headerRow: Number($event) })"
        />
      </div>
      <h3 class="border-t border-default pt-4 font-semibold text-highlighted">{{ t('import.mapping.columns') }}</h3>
      <div class="grid grid-cols-1 items-end gap-4 sm:grid-cols-2 lg:grid-cols-3">
        <div v-for="{ heading, samples, index } in shown" :key="index" data-testid="import-column">
          <SelectField
            :model-value="fields[index]"
            :label="heading"
            :options="meanings"
            @update:model-value="assign(index, $event)"
          />
          <p class="mt-1 truncate text-sm text-muted">{{ samples.join(' · ') || t('import.mapping.noSamples') }}</p>
        </div>
      </div>
      <UButton
        v-if="shown.length < columns.length"
        :label="t('import.mapping.showEmpty', { count: columns.length - shown.length })"
        variant="link"
        size="md"
        class="px-0"
        @click="void (showsEmpty = true)"
      />
    </fieldset>
  </PageSection>
</template>
