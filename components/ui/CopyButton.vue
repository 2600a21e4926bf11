<script setup lang="ts">
import { useClipboard } from '@vueuse/core'

const { label = 'Copy' } = defineProps<{ text: string; label?: string }>()
const { copy, copied } = useClipboard({ legacy: true })
</script>

<template>
  <UButton
    :label="copied ? 'Copied' : label"
    :icon="copied ? 'i-lucide-check' : 'i-lucide-copy'"
    color="neutral"
    variant="subtle"
    @click="copy(text)"
  />
</template>
