<script setup lang="ts">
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
      <ScanOutcome v-if="scan.result" />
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
