<script setup lang="ts">
import { usePhoneStore } from '~/stores/phone'
import { useScanStore } from '~/stores/scan'

definePageMeta({ layout: 'camera' })
useHead({ title: 'Scan' })

const phone = usePhoneStore()
const scan = useScanStore()
onUnmounted(scan.dismiss)
</script>

<template>
  <div class="pointer-events-none mx-auto mt-auto w-full max-w-xl space-y-3 p-3 *:pointer-events-auto">
    <h1 class="sr-only">Scan</h1>
    <div aria-live="assertive">
      <VerdictPanel
        v-if="scan.result?.type === 'verdict'"
        :key="scan.result.key"
        :verdict="scan.result.verdict"
        @again="scan.scanAgain"
      />
      <ScanOffer
        v-else-if="scan.result?.type === 'offer'"
        :key="scan.result.key"
        :code="scan.result.code"
        :action="scan.result.action"
        @again="scan.scanAgain"
      />
      <section v-else-if="scan.result" data-testid="scan-fault" class="card space-y-4 rounded-2xl ring-4 ring-red-700">
        <SummaryText icon="i-lucide-triangle-alert" label="Nothing was recorded" title="Not saved">
          <p>{{ scan.result.message }}</p>
        </SummaryText>
        <UButton data-testid="scan-again" label="Scan again" block @click="scan.scanAgain" />
      </section>
      <p v-else-if="!phone.identity" class="card">This phone is not paired. Scan an invite, or type its code.</p>
    </div>
    <ManualCode @read="scan.take" />
  </div>
</template>
