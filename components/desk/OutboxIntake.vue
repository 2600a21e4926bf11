<script setup lang="ts">
import type { Receipt } from '#shared/api/replies'
import { useTask } from '~/composables/useTask'
import { inParts } from '~/offline/outbox-file'
import { usePhoneStore } from '~/stores/phone'

const phone = usePhoneStore()
const receipts = shallowRef<Receipt[]>()
const rejected = computed(() => receipts.value?.filter(({ outcome }) => outcome === 'rejected') ?? [])

const takingIn = useTask(async (file: File) => {
  receipts.value = undefined
  const results: Receipt[][] = []
  for (const body of await inParts(file))
    results.push((await phone.api('POST /outbox-files', { body, timeoutMs: 120_000 })).results)
  receipts.value = results.flat()
})
</script>

<template>
  <PageSection
    title="Take in an outbox"
    text="A phone that cannot send saves its scans and notes as a file, under “This device”."
  >
    <FileButton label="Choose an outbox file" accept=".json,application/json" :loading="takingIn.busy" @pick="takingIn.run" />
    <FailureNote :message="takingIn.error" />
    <div v-if="receipts" role="status">
      <p class="font-semibold text-highlighted">{{ receipts.length - rejected.length }} of {{ receipts.length }} stored.</p>
      <p v-for="reason in new Set(rejected.map(receipt => receipt.reason))" :key="reason" class="text-sm">
        Not stored: {{ reason }}
      </p>
    </div>
  </PageSection>
</template>
