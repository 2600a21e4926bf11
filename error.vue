<script setup lang="ts">
import type { NuxtError } from '#app'

const { error } = defineProps<{ error: NuxtError }>()
const isMissing = computed(() => error.status === 404)
</script>

<template>
  <NuxtLayout name="default">
    <EmptyState
      icon="i-lucide-signpost"
      :title="isMissing ? 'There is no such page' : 'This page could not be opened'"
      :text="
        isMissing
          ? 'The link may be mistyped, or from another version of Foyer.'
          : `${error.message} Nothing that was saved is lost.`
      "
    >
      <UButton label="Go to the start" href="/" external />
    </EmptyState>
  </NuxtLayout>
</template>
