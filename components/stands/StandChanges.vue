<script setup lang="ts">
import { STAND_FIELDS, type StandChange } from '#shared/api/stand-import'

/** What an import adds and changes. Changes come first, since they overwrite something. */
const { changes } = defineProps<{ changes: StandChange[] }>()

const LOOKS = { name: '', hall: 'w-20 sm:w-28', number: 'w-24 sm:w-32', email: 'max-md:hidden' }
const shown = ref(8)
const rows = computed(() => changes.toSorted((a, b) => Number(!a.before) - Number(!b.before)).slice(0, shown.value))
</script>

<template>
  <div v-if="changes.length > 0">
    <table data-testid="stand-changes" class="w-full table-fixed text-sm">
      <thead class="text-muted">
        <tr>
          <th v-for="field in STAND_FIELDS" :key="field" :class="LOOKS[field]" class="truncate py-2 pe-3 text-start font-medium">
            {{ t(`stands.field.${field}`) }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="change in rows" :key="change.row" class="border-t border-default">
          <td v-for="field in STAND_FIELDS" :key="field" :class="LOOKS[field]" class="py-2 pe-3 align-top wrap-anywhere">
            <template v-if="change.before && change.before[field] !== change[field]">
              <del class="block text-muted">{{ change.before[field] }}</del>
              <ins class="font-semibold text-highlighted no-underline">{{ change[field] }}</ins>
            </template>
            <template v-else>{{ change[field] }}</template>
            <UBadge v-if="field === 'name' && !change.before" :label="t('stands.import.new')" size="sm" class="ms-2" />
          </td>
        </tr>
      </tbody>
    </table>
    <UButton
      v-if="changes.length > shown"
      :label="t('import.summary.showMore')"
      variant="link"
      class="px-0"
      @click="void (shown *= 20)"
    />
  </div>
</template>
