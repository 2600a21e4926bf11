<script setup lang="ts">
import type { Read } from '~/scanner/read'

const emit = defineEmits<{ read: [read: Read] }>()
const text = ref('')

function submit(): void {
  if (text.value.trim()) emit('read', { text: text.value, source: 'typed' })
  text.value = ''
}
</script>

<template>
  <form class="flex gap-2" @submit.prevent="submit">
    <UInput
      v-model="text"
      data-testid="manual-code"
      :aria-label="t('scanner.typeCode')"
      :placeholder="t('scanner.typeCode')"
      icon="i-lucide-keyboard"
      enterkeyhint="go"
      autocomplete="off"
      autocapitalize="off"
      autocorrect="off"
      spellcheck="false"
    />
    <UButton v-if="text" type="submit" icon="i-lucide-arrow-right" :aria-label="t('scanner.useCode')" />
  </form>
</template>
