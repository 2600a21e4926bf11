<script setup lang="ts">
import { useDropZone } from '@vueuse/core'

/** Its texts are those for a guest list, unless `texts` gives another kind's. */
defineProps<{ texts?: Record<'fileText' | 'choose' | 'hint' | 'example', string> }>()
const emit = defineEmits<{ pick: [file: File] }>()

// A file may be dropped anywhere on the page.
const { isOverDropZone } = useDropZone(document.body, { onDrop: files => files?.[0] && emit('pick', files[0]) })
const typed = ref('')

function useCells(text: string | undefined): void {
  if (text?.trim()) emit('pick', new File([text], t('import.source.pastedName')))
}

// Straight to the preview: a text field that is given 100,000 rows freezes the page.
function pasted(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  if (typed.value || !text.trim().includes('\n')) return
  event.preventDefault()
  useCells(text)
}
</script>

<template>
  <div class="grid gap-4 md:grid-cols-2">
    <div class="card" :class="{ 'ring-2 ring-primary': isOverDropZone }">
      <PageSection :title="t('import.source.fileTitle')" :text="texts?.fileText ?? t('import.source.fileText')">
        <FileButton
          :label="texts?.choose ?? t('import.source.choose')"
          accept=".csv,.tsv,.txt,.xlsx,.xls,.ods,text/csv"
          @pick="emit('pick', $event)"
        />
        <p class="text-sm text-muted">
          {{ texts?.hint ?? t('import.source.hint') }}
        </p>
      </PageSection>
    </div>
    <PageSection :title="t('import.source.pasteTitle')" :text="t('import.source.pasteText')" class="card">
      <form class="space-y-3" @submit.prevent="useCells(typed)">
        <UTextarea
          v-model="typed"
          :aria-label="t('import.source.pasteLabel')"
          :placeholder="texts?.example ?? t('import.source.example')"
          required
          @paste="pasted"
        />
        <UButton type="submit" :label="t('import.source.preview')" color="neutral" variant="subtle" />
      </form>
    </PageSection>
  </div>
</template>
