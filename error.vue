<script setup lang="ts">
import type { NuxtError } from '#app'

const { error } = defineProps<{ error: NuxtError }>()
const isMissing = computed(() => error.status === 404)
</script>

<template>
  <NuxtLayout name="default">
    <EmptyState
      icon="i-lucide-signpost"
      :title="isMissing ? t('app.error.missing') : t('app.error.failed')"
      :text="isMissing ? t('app.error.missingText') : t('app.error.failedText', { reason: error.message })"
    >
      <UButton :label="t('app.error.home')" href="/" external />
    </EmptyState>
  </NuxtLayout>
</template>
