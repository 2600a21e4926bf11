<script setup lang="ts">
import { gs1Fields } from '#shared/reads/gs1'

const { text } = defineProps<{ text: string }>()
const fields = computed(() => gs1Fields(text))
</script>

<template>
  <dl v-if="fields.length > 0" data-testid="gs1-fields" tabindex="0" class="max-h-48 overflow-y-auto text-sm">
    <div v-for="({ name, value }, index) in fields" :key="index" class="flex justify-between gap-4 py-1">
      <dt class="wrap-normal">{{ name ?? t('scanner.unknownGs1Field') }}</dt>
      <dd class="text-right font-mono text-highlighted">{{ value }}</dd>
    </div>
  </dl>
</template>
