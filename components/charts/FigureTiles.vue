<script setup lang="ts">
import type { Figure } from '#shared/figures'
import { formatNumber } from '#shared/i18n'

/** Large figures, each with its whole. One with `to` is a link. */
defineProps<{ figures: (Figure & { to?: string; isUrgent?: boolean })[] }>()
</script>

<template>
  <div class="@container">
    <div class="grid grid-cols-2 gap-3 @2xl:grid-cols-4">
      <div
        v-for="{ key, label, value, note, share, to, isUrgent } in figures"
        :key
        :class="{ 'hover:border-primary': to }"
        class="relative flex flex-col card"
      >
        <NuxtLink v-if="to" :to class="block text-sm text-muted after:absolute after:inset-0">{{ label }}</NuxtLink>
        <p v-else class="text-sm text-muted">{{ label }}</p>
        <p
          :data-testid="`figure-${key}`"
          :class="isUrgent ? 'text-error' : 'text-highlighted'"
          class="text-2xl font-semibold tracking-tight tabular-nums @2xl:text-3xl"
        >
          {{ formatNumber(value) }}
        </p>
        <p class="grow text-sm text-muted">{{ note }}</p>
        <ShareBar v-if="share !== undefined" :share class="mt-2" />
      </div>
    </div>
  </div>
</template>
