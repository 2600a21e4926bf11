<script setup lang="ts">
import { useFileSaver } from '~/composables/useFileSaver'
import { useTask } from '~/composables/useTask'

const { params, size = undefined } = defineProps<{ params: { event: string; exhibitor: string }; size?: 'md' }>()

const FILES = { 'leads.xlsx': 'excel', 'leads.csv': 'csv', 'leads.vcf': 'vcard', 'cards.zip': 'pictures' } as const

const files = useFileSaver()
const exporting = useTask((file: keyof typeof FILES) =>
  files.download(`GET /events/:event/exhibitors/:exhibitor/${file}`, { params }),
)
</script>

<template>
  <UButton
    v-for="(format, file) in FILES"
    :key="file"
    :label="t(`leads.export.format.${format}`)"
    :size
    icon="i-lucide-download"
    color="neutral"
    variant="subtle"
    :disabled="exporting.busy"
    @click="exporting.run(file)"
  />
  <FailureNote :message="exporting.error" />
</template>
