<script setup lang="ts">
import { useObjectUrl } from '@vueuse/core'
import { useDesk } from '~/components/desk/useDesk'
import { useFileSaver } from '~/composables/useFileSaver'
import { useRemote } from '~/composables/useRemote'

const {
  what,
  query,
  pages = 1,
} = defineProps<{ what: 'badges' | 'signs' | 'poster'; query: Record<string, string>; label: string; pages?: number }>()

const { params } = useDesk()
const files = useFileSaver()
const page = ref(1)
const picture = useRemote(() => files.load(`GET /events/:event/${what}.svg`, { params, query: { ...query, page: page.value } }))
const url = useObjectUrl(() => picture.data)

function turnTo(wanted: number): void {
  page.value = wanted
  void picture.reload()
}
watch(
  () => JSON.stringify(query),
  () => turnTo(1),
)
</script>

<template>
  <div class="flex min-w-0 flex-col items-center justify-center gap-3 rounded-lg bg-elevated p-3">
    <FailureNote :message="picture.error" />
    <img
      v-if="url && !picture.error"
      :src="url"
      :alt="label"
      data-testid="print-preview"
      class="max-h-[34rem] max-w-full shadow-md"
    />
    <p v-else-if="!picture.error" role="status" class="py-24 text-muted">{{ t('print.preview.drawing') }}</p>
    <div v-if="pages > 1" class="flex items-center gap-3">
      <UButton
        :aria-label="t('print.preview.previous')"
        icon="i-lucide-chevron-left"
        color="neutral"
        variant="outline"
        square
        class="rtl:-scale-x-100"
        :disabled="page <= 1"
        @click="turnTo(page - 1)"
      />
      <p aria-live="polite" class="text-sm tabular-nums">{{ t('print.preview.page', { page, pages }) }}</p>
      <UButton
        :aria-label="t('print.preview.next')"
        icon="i-lucide-chevron-right"
        color="neutral"
        variant="outline"
        square
        class="rtl:-scale-x-100"
        :disabled="page >= pages"
        @click="turnTo(page + 1)"
      />
    </div>
  </div>
</template>
