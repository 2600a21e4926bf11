<script setup lang="ts">
import { useScanStore } from '~/stores/scan'
import { describeUndo } from './advice'

/** What came of the latest scan: a verdict, an offer or a fault. */
const scan = useScanStore()
</script>

<template>
  <OverrideForm
    v-if="scan.result?.type === 'verdict' && scan.isOverriding"
    :verdict="scan.result.verdict"
    @admit="scan.admitAnyway"
    @cancel="scan.isOverriding = false"
  />
  <VerdictPanel
    v-else-if="scan.result?.type === 'verdict'"
    :key="scan.result.key"
    :verdict="scan.result.verdict"
    :expects-more="Boolean(scan.expectedText)"
    @next="scan.takeNextPerson"
    @again="scan.scanAgain"
    @undo="scan.undo"
    @override="scan.isOverriding = true"
  />
  <section v-else-if="scan.result?.type === 'undone'" data-testid="scan-undone" class="card space-y-4 rounded-2xl">
    <SummaryText
      icon="i-lucide-undo-2"
      :label="scan.result.verdict.guest?.name ?? t('scan.unknownCode')"
      :title="t('door.undone')"
    >
      <p>{{ describeUndo(scan.result.verdict) }}</p>
    </SummaryText>
    <UButton data-testid="scan-again" :label="t('scan.again')" color="neutral" variant="subtle" block @click="scan.scanAgain" />
  </section>
  <ScanOffer
    v-else-if="scan.result?.type === 'offer'"
    :key="scan.result.key"
    :code="scan.result.code"
    :action="scan.result.action"
    @again="scan.scanAgain"
  />
  <section v-else-if="scan.result" data-testid="scan-fault" class="card space-y-4 rounded-2xl ring-4 ring-red-700">
    <SummaryText icon="i-lucide-triangle-alert" :label="t('scan.nothingRecorded')" :title="t('scan.notSaved')">
      <p>{{ scan.result.message }}</p>
    </SummaryText>
    <UButton data-testid="scan-again" :label="t('scan.again')" block @click="scan.scanAgain" />
  </section>
</template>
