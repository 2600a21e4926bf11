<script setup lang="ts">
import { useSavingStore } from '~/stores/saving'

const saving = useSavingStore()
const dialog = useTemplateRef('dialog')
watch(dialog, element => element?.showModal())
</script>

<template>
  <dialog
    v-if="saving.waiting"
    ref="dialog"
    aria-labelledby="save-file-title"
    class="card mx-auto mt-auto mb-[max(0.75rem,env(safe-area-inset-bottom))] w-md max-w-[calc(100%-1.5rem)] space-y-3 rounded-2xl text-default backdrop:bg-black/60"
    @close="saving.cancel"
  >
    <h2 id="save-file-title" class="text-lg font-semibold text-highlighted">{{ t('app.saveFile.title') }}</h2>
    <p class="font-medium wrap-anywhere">{{ saving.waiting.file.name }}</p>
    <p>{{ t('app.saveFile.text') }}</p>
    <div class="grid grid-cols-2 gap-2">
      <UButton :label="t('common.cancel')" color="neutral" variant="subtle" block @click="saving.cancel" />
      <UButton :label="t('common.save')" icon="i-lucide-share" block autofocus @click="saving.confirm" />
    </div>
  </dialog>
</template>
