<script setup lang="ts">
import type { Receipt } from '#shared/api/replies'
import { describeProblem } from '#shared/problem'
import { useTask } from '~/composables/useTask'
import { inParts } from '~/offline/outbox-file'
import { usePhoneStore } from '~/stores/phone'

const phone = usePhoneStore()
const receipts = shallowRef<Receipt[]>()
const rejected = computed(() => receipts.value?.filter(({ outcome }) => outcome === 'rejected') ?? [])
const reasons = computed(() => new Set(rejected.value.map(receipt => describeProblem(receipt, receipt.reason))))

const uploading = useTask(async (file: File) => {
  receipts.value = undefined
  const results: Receipt[][] = []
  for (const body of await inParts(file))
    results.push((await phone.api('POST /outbox-files', { body, timeoutMs: 120_000 })).results)
  receipts.value = results.flat()
})
</script>

<template>
  <PageSection :title="t('desk.outbox.title')" :text="t('desk.outbox.help')">
    <FileButton
      :label="t('desk.outbox.choose')"
      accept=".json,application/json"
      :loading="uploading.busy"
      @pick="uploading.run"
    />
    <FailureNote :message="uploading.error" />
    <div v-if="receipts" role="status">
      <p class="font-semibold text-highlighted">
        {{ t('desk.outbox.stored', { stored: receipts.length - rejected.length, total: receipts.length }) }}
      </p>
      <p v-for="reason in reasons" :key="reason" class="text-sm">
        {{ t('desk.outbox.notStored', { reason }) }}
      </p>
    </div>
  </PageSection>
</template>
