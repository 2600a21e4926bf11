<script setup lang="ts">
import { useTag } from './useTag'

/** Writes `sign` to an NFC tag, or without one reads a tag. It is not there where the browser has no NFC. */
const { sign = undefined } = defineProps<{ sign?: { uri: string; url: string } }>()
const emit = defineEmits<{ read: [uri: string]; written: [] }>()
const { isSupported, task, read, write, cancel } = useTag()

function press(): void {
  if (task.busy) cancel()
  else if (sign) void write(sign, () => emit('written'))
  else void read(uri => emit('read', uri))
}
</script>

<template>
  <div v-if="isSupported" class="space-y-2">
    <UButton
      :label="task.busy ? t('common.cancel') : sign ? t('broadcast.tag.write') : t('broadcast.tag.read')"
      icon="i-lucide-nfc"
      color="neutral"
      variant="subtle"
      size="md"
      @click="press"
    />
    <p role="status" class="text-sm empty:hidden">{{ task.busy ? t('broadcast.tag.hold') : '' }}</p>
    <FailureNote :message="task.error" />
  </div>
</template>
