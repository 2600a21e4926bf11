<script setup lang="ts">
import { useDesk } from '~/components/desk/useDesk'
import { useFileSaver } from '~/composables/useFileSaver'
import { useTask } from '~/composables/useTask'

const props = defineProps<{ title: string; text: string; list: 'guests' | 'scans' | 'attendance' }>()

const FORMATS = { xlsx: 'Excel', csv: 'CSV' }

const { params } = useDesk()
const files = useFileSaver()
const chosen = ref<string>()
const exporting = useTask((format: keyof typeof FORMATS) => {
  chosen.value = format
  return files.download(`GET /events/:event/${props.list}.${format}`, { params })
})
</script>

<template>
  <PageSection :title :text class="card flex flex-col">
    <div class="mt-auto flex flex-wrap items-center gap-2">
      <UButton
        v-for="(label, format) in FORMATS"
        :key="format"
        :label
        :aria-label="t('export.download', { list: title, format: label })"
        icon="i-lucide-download"
        :color="format === 'xlsx' ? 'primary' : 'neutral'"
        :variant="format === 'xlsx' ? 'subtle' : 'outline'"
        :loading="exporting.busy && chosen === format"
        :disabled="exporting.busy"
        @click="exporting.run(format)"
      />
      <p role="status" class="text-sm text-muted">{{ exporting.busy ? t('export.writing') : '' }}</p>
    </div>
    <FailureNote :message="exporting.error" />
  </PageSection>
</template>
