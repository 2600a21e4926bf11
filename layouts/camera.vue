<script setup lang="ts">
import { keepsDoor } from '#shared/roles'
import { useScanSignals } from '~/composables/useScanSignals'
import { usePhoneStore } from '~/stores/phone'
import { useScanStore } from '~/stores/scan'

const scan = useScanStore()
const phone = usePhoneStore()
useScanSignals()
const router = useRouter()
const isScanning = computed(() => router.currentRoute.value.name === 'scan')
// The stream lives on under the notes page: scanning resumes at once, and iOS does not ask for the camera again.
const hasScanned = ref(false)
watchEffect(() => (hasScanned.value ||= isScanning.value))
</script>

<template>
  <AppFrame :is-bare="isScanning">
    <template #behind>
      <CameraScanner
        v-if="hasScanned"
        :paused="!isScanning || scan.isFrozen"
        :round="scan.round"
        :inert="!isScanning"
        class="absolute inset-0"
        :formats="scan.formats"
        @read="scan.take"
      >
        <template #controls>
          <button
            aria-label="Mute sound and vibration"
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
    <slot />
  </AppFrame>
</template>
