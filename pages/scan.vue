<script setup lang="ts">
import { describeUndo } from '~/components/door/advice'
import { usePhotoScan } from '~/components/scanner/usePhotoScan'
import { usePhoneStore } from '~/stores/phone'
import { useScanStore } from '~/stores/scan'

definePageMeta({ layout: 'camera' })
useHead({ title: () => t('scan.title') })

const phone = usePhoneStore()
const scan = useScanStore()
const photo = usePhotoScan(() => scan.formats, scan.dismiss, scan.take)
watch(
  () => scan.result,
  result => result && photo.clear(),
)
onUnmounted(scan.dismiss)
</script>

<template>
  <div class="pointer-events-none mx-auto mt-auto w-full max-w-xl space-y-3 p-3 *:pointer-events-auto">
    <h1 class="sr-only">{{ t('scan.title') }}</h1>
    <div aria-live="assertive">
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
        <UButton
          data-testid="scan-again"
          :label="t('scan.again')"
          color="neutral"
          variant="subtle"
          block
          @click="scan.scanAgain"
        />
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
      <CodeChoices v-else-if="photo.choices.length > 0" :choices="photo.choices" @choose="photo.choose" @cancel="photo.clear" />
      <p v-else-if="photo.reading.busy" class="card">{{ t('scan.readingPicture') }}</p>
      <p v-else-if="photo.reading.error" role="alert" data-testid="photo-fault" class="card font-medium text-error">
        {{ photo.reading.error }}
      </p>
      <p v-else-if="!phone.identity" class="card">{{ t('scan.notPaired') }}</p>
    </div>
    <div class="flex gap-2">
      <ManualCode class="grow" @read="scan.take" />
      <UButton
        v-if="phone.identity?.exhibitorId"
        :to="`/exhibitor/${phone.identity.exhibitorId}/card`"
        icon="i-lucide-credit-card"
        :aria-label="t('scan.photographCard')"
        color="neutral"
        variant="outline"
      />
      <FileButton
        accept="image/*"
        icon="i-lucide-image"
        :aria-label="t('scan.fromPicture')"
        color="neutral"
        variant="outline"
        :loading="photo.reading.busy"
        @pick="photo.reading.run"
      />
    </div>
  </div>
</template>
