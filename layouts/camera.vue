<script setup lang="ts">
import { keepsDoor } from '#shared/roles'
import { useHandScanners } from '~/components/hardware/useHandScanners'
import { useScanSignals } from '~/components/scanner/useScanSignals'
import { usePhoneStore } from '~/stores/phone'
import { useScanStore } from '~/stores/scan'

const scan = useScanStore()
const phone = usePhoneStore()
const { needsTap, unlock } = useScanSignals()
const router = useRouter()
const isScanning = computed(() => router.currentRoute.value.name === 'scan')
// The stream lives on under the notes page: scanning resumes at once, and iOS does not ask for the camera again.
const hasScanned = ref(false)
watchEffect(() => (hasScanned.value ||= isScanning.value))

// When a hand scanner reads on another page, a door goes to the verdict. A stand may be writing a note, so it stays and shows the result on top.
const waitingKey = ref<number>()
const waiting = computed(() => (!isScanning.value && scan.result?.key === waitingKey.value ? scan.result : undefined))
useHandScanners(() => {
  if (isScanning.value) return
  if (keepsDoor(phone.identity?.role)) return navigateTo('/scan')
  waitingKey.value = scan.result?.key
})
</script>

<template>
  <AppFrame :is-bare="isScanning">
    <template v-if="keepsDoor(phone.identity?.role)" #header><RoomBar /></template>
    <template #behind>
      <CameraScanner
        v-if="hasScanned"
        :paused="!isScanning || scan.isFrozen"
        :round="scan.round"
        :expected-text="scan.expectedText"
        :inert="!isScanning"
        class="absolute inset-0"
        :formats="scan.formats"
        @read="scan.take"
        @live="unlock"
      >
        <template #hint><SoundHint v-if="needsTap" /></template>
        <template #controls>
          <button
            :aria-label="t('scan.mute')"
            :aria-pressed="scan.isMuted"
            class="over-camera"
            @click="scan.isMuted = !scan.isMuted"
          >
            <UIcon :name="scan.isMuted ? 'i-lucide-volume-x' : 'i-lucide-volume-2'" class="size-5" />
          </button>
        </template>
      </CameraScanner>
      <DirectionSwitch v-if="isScanning && keepsDoor(phone.identity?.role)" class="absolute top-3 left-3" />
    </template>
    <div aria-live="assertive" class="sticky top-0 z-10 mx-auto w-full max-w-xl">
      <ScanOffer
        v-if="waiting?.type === 'offer'"
        :key="waiting.key"
        :code="waiting.code"
        :action="waiting.action"
        class="m-3"
        @again="scan.dismiss"
      />
      <FailureNote v-else-if="waiting?.type === 'fault'" :message="waiting.message" />
    </div>
    <slot />
  </AppFrame>
</template>
