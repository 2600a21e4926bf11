<script setup lang="ts">
import { useFileSaver } from '~/composables/useFileSaver'
import { useTask } from '~/composables/useTask'

/** `api` is the stand's path. */
const { api, size = undefined } = defineProps<{ api: string; size?: 'md' }>()

const FILES = { 'leads.xlsx': 'Excel', 'leads.csv': 'CSV', 'leads.vcf': 'vCard', 'cards.zip': 'Card pictures' }

const files = useFileSaver()
const exporting = useTask((file: string) => files.download(`${api}/${file}`))
</script>

<template>
  <UButton
    v-for="(label, file) in FILES"
    :key="file"
    :label
    :size
    icon="i-lucide-download"
    color="neutral"
    variant="subtle"
    :disabled="exporting.busy"
    @click="exporting.run(file)"
  />
  <FailureNote :message="exporting.error" />
</template>
