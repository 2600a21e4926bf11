<script setup lang="ts">
import { useBrandStore } from '~/stores/brand'

const brand = useBrandStore()
</script>

<template>
  <section
    v-if="brand.fair.privacyNotice || brand.fair.privacyUrl"
    data-testid="privacy-notice"
    class="space-y-1 rounded-lg bg-elevated p-3 text-sm"
  >
    <h2 class="font-semibold text-highlighted">{{ t('brand.privacy.heading') }}</h2>
    <p v-if="brand.fair.privacyNotice" dir="auto" class="whitespace-pre-line">{{ brand.fair.privacyNotice }}</p>
    <a
      v-if="brand.fair.privacyUrl"
      :href="brand.fair.privacyUrl"
      target="_blank"
      rel="noopener noreferrer"
      class="inline-flex min-h-11 items-center gap-1 font-medium text-primary underline"
    >
      {{ t('brand.privacy.read') }}
      <UIcon name="i-lucide-external-link" class="size-4" />
    </a>
  </section>
</template>
