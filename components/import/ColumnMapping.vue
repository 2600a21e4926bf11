<script setup lang="ts">
import { ENCODING_NAMES, REPEATABLE_FIELDS, type Field, type ImportOptions, type Layout } from '#shared/api/import'
import { FIELD_NAMES, optionsOf, SEPARATOR_NAMES } from './fields'

const { layout } = defineProps<{ layout: Layout; isLocked: boolean }>()
const emit = defineEmits<{ change: [changes: ImportOptions] }>()

const HEADER_ROWS = ['No headings', ...Array.from({ length: 30 }, (_, index) => `Row ${index + 1}`)].map((name, row) => ({
  id: String(row),
  name,
}))
// Kept here as well, so that a second change builds on the first while its preview is still on the way.
const fields = ref<Field[]>([])
watchEffect(() => (fields.value = layout.columns.map(({ field }) => field)))

const showsEmpty = ref(false)
const columns = computed(() => layout.columns.map((column, index) => ({ ...column, index })))
const shown = computed(() =>
  columns.value.filter(({ samples, field }) => showsEmpty.value || samples.length > 0 || field !== 'extra'),
)

function assign(index: number, field: Field = 'extra'): void {
  fields.value = fields.value.map((old, at) =>
    at === index ? field : old === field && !REPEATABLE_FIELDS.includes(field) ? 'extra' : old,
  )
  emit('change', { columns: fields.value })
}

/** Another reading of the file has other columns. */
function reread(changes: ImportOptions): void {
  emit('change', { headerRow: undefined, columns: undefined, ...changes })
}
</script>

<template>
  <PageSection title="How the list is read" text="Change whatever is wrong, and the preview follows." class="card">
    <fieldset :disabled="isLocked" class="min-w-0 space-y-4">
      <div class="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
        <NativeSelect
          v-if="layout.sheets.length > 1"
          :model-value="layout.sheet"
          label="Sheet"
          :options="layout.sheets.map(name => ({ id: name, name }))"
          @update:model-value="reread({ sheet: $event })"
        />
        <NativeSelect
          v-if="layout.encoding"
          :model-value="layout.encoding"
          label="Encoding"
          :options="optionsOf(ENCODING_NAMES)"
          @update:model-value="reread({ encoding: $event })"
        />
        <NativeSelect
          v-if="layout.separator"
          :model-value="layout.separator"
          label="Separator"
          :options="optionsOf<string>({ [layout.separator]: layout.separator, ...SEPARATOR_NAMES })"
          @update:model-value="reread({ separator: $event })"
        />
        <NativeSelect
          :model-value="String(layout.headerRow)"
          label="Headings"
          :options="HEADER_ROWS"
          @update:model-value="reread({ headerRow: Number($event) })"
        />
      </div>
      <h3 class="border-t border-default pt-4 font-semibold text-highlighted">What each column holds</h3>
      <div class="grid grid-cols-1 items-end gap-4 sm:grid-cols-2 lg:grid-cols-3">
        <div v-for="{ heading, samples, index } in shown" :key="index" data-testid="import-column">
          <NativeSelect
            :model-value="fields[index]"
            :label="heading"
            :options="optionsOf(FIELD_NAMES)"
            @update:model-value="assign(index, $event)"
          />
          <p class="mt-1 truncate text-sm text-muted">{{ samples.join(' · ') || 'Empty in the first rows' }}</p>
        </div>
      </div>
      <UButton
        v-if="shown.length < columns.length"
        :label="`Show empty columns (${columns.length - shown.length})`"
        variant="link"
        size="md"
        class="px-0"
        @click="void (showsEmpty = true)"
      />
    </fieldset>
  </PageSection>
</template>
