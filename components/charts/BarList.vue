<script setup lang="ts">
import type { BarRow } from '#shared/figures'
import { formatNumber } from '#shared/i18n'

/** A chart with a horizontal bar for each row. A long one shows its first rows until it is asked for all. */
const { rows, limit = 10 } = defineProps<{ rows: (BarRow & { alert?: string })[]; limit?: number }>()

const showsAll = ref(false)
</script>

<template>
  <ul class="space-y-3 text-sm">
    <li
      v-for="{ key, label, detail, value, note, share, alert } in showsAll ? rows : rows.slice(0, limit)"
      :key
      class="space-y-1"
    >
      <div class="flex items-baseline gap-2">
        <p class="min-w-0 grow font-medium text-highlighted">{{ label }}</p>
        <UBadge v-if="alert" :label="alert" color="error" class="shrink-0" />
        <p class="shrink-0 text-muted tabular-nums">
          <b class="font-semibold text-highlighted">{{ formatNumber(value) }}</b>
          {{ note }}
        </p>
      </div>
      <ShareBar v-if="share !== undefined" :share :is-urgent="!!alert" />
      <p v-if="detail" class="text-xs text-muted">{{ detail }}</p>
    </li>
  </ul>
  <UButton
    v-if="rows.length > limit"
    :label="showsAll ? t('report.showFewer') : t('report.showAll', { count: rows.length })"
    :aria-expanded="showsAll"
    color="neutral"
    variant="outline"
    block
    @click="void (showsAll = !showsAll)"
  />
</template>
