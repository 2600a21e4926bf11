<script setup lang="ts">
import { useLocale } from '@nuxt/ui/composables/useLocale'
import { providePanelGuard } from './useUnsavedGuard'

/**
 * Details or a form beside a list: `<SidePanel v-if="panel.id" :key="panel.id" :title @close="panel.close">`, with `usePanel`.
 * It asks before it closes while a component inside it has unsaved changes (`useUnsavedGuard`), or while `hasChanges` is set.
 */
const { text = undefined, hasChanges } = defineProps<{ title: string; text?: string; hasChanges?: boolean }>()
const emit = defineEmits<{ close: [] }>()

const { dir } = useLocale()
const mayClose = providePanelGuard(() => hasChanges)

async function close(): Promise<void> {
  if (await mayClose()) emit('close')
}
</script>

<template>
  <USlideover
    open
    :title
    :description="text"
    :side="dir === 'rtl' ? 'left' : 'right'"
    :ui="{
      overlay: 'bg-black/20 dark:bg-black/50',
      content: 'pt-[env(safe-area-inset-top)] pb-[env(safe-area-inset-bottom)] sm:max-w-xl',
      header: 'relative pe-16 sm:pe-16',
      title: 'text-lg',
      close: 'top-3',
      body: 'space-y-6',
    }"
    @update:open="close"
  >
    <template #body><slot /></template>
    <template v-if="$slots.footer" #footer><slot name="footer" :close /></template>
  </USlideover>
</template>
