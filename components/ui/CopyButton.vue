<script setup lang="ts">
import { useClipboard } from '@vueuse/core'

defineProps<{ text: string; label?: string }>()
const { copy, copied } = useClipboard({ legacy: true })
</script>

<template>
  <UButton
    :label="copied ? t('ui.copied') : (label ?? t('ui.copy'))"
    :icon="copied ? 'i-lucide-check' : 'i-lucide-copy'"
    color="neutral"
    variant="subtle"
    @click="copy(text)"
  />
</template>
