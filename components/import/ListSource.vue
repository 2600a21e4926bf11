<script setup lang="ts">
import { useDropZone } from '@vueuse/core'

const emit = defineEmits<{ pick: [file: File] }>()

const { isOverDropZone } = useDropZone(useTemplateRef('zone'), { onDrop: files => files?.[0] && emit('pick', files[0]) })
const typed = ref('')

function useCells(text: string | undefined): void {
  if (text?.trim()) emit('pick', new File([text], 'the pasted cells'))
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
    <div ref="zone" class="card" :class="{ 'ring-2 ring-primary': isOverDropZone }">
      <PageSection
        title="From a file"
        text="An export from pretix, Eventbrite, Luma or Hi.Events, or your own spreadsheet, as XLSX or CSV. Choose it, or drop it here."
      >
        <FileButton label="Choose a guest list" accept=".csv,.tsv,.txt,.xlsx,.xls,.ods,text/csv" @pick="emit('pick', $event)" />
        <p class="text-sm text-muted">
          You see a preview first. Names are enough: Foyer makes the codes. Importing again updates guests and doubles nobody.
        </p>
      </PageSection>
    </div>
    <PageSection title="From a spreadsheet" text="Copy the cells with their headings, and paste them here." class="card">
      <form class="space-y-3" @submit.prevent="useCells(typed)">
        <UTextarea
          v-model="typed"
          aria-label="Pasted cells"
          :placeholder="'Name, Email\nIda Berg, ida@example.org'"
          required
          @paste="pasted"
        />
        <UButton type="submit" label="Preview" color="neutral" variant="subtle" />
      </form>
    </PageSection>
  </div>
</template>
