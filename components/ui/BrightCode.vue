<script setup lang="ts">
import { useWakeLock } from '@vueuse/core'

defineProps<{ text: string; title: string; line: string; label: string }>()

const dialog = useTemplateRef('dialog')
// A page cannot turn the brightness up. It can be white all over, and keep the screen from dimming.
const wakeLock = useWakeLock()
const allowDimming = () => wakeLock.release().catch(() => undefined)
onUnmounted(allowDimming)

function show(): void {
  dialog.value?.showModal()
  wakeLock.request('screen').catch(() => undefined)
}
</script>

<template>
  <UButton :label icon="i-lucide-maximize" block @click="show" />
  <dialog ref="dialog" :aria-label="title" class="h-dvh max-h-none w-dvw max-w-none bg-white text-black" @close="allowDimming">
    <form method="dialog" class="flex h-full flex-col items-center justify-center gap-3 p-4 text-center">
      <h2 class="text-3xl font-bold">{{ title }}</h2>
      <QrCode data-testid="bright-code" :text :label="t('ui.qrCodeOf', { title })" class="size-[min(92vw,60vh)]" />
      <p class="text-lg">{{ line }}</p>
      <button class="min-h-11 cursor-pointer rounded-full border border-black px-8 font-medium">{{ t('common.close') }}</button>
    </form>
  </dialog>
</template>
