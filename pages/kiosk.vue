<script setup lang="ts">
import { useTimeoutFn } from '@vueuse/core'
import { describeSeats } from '#shared/door/wording'
import { useHandScanners } from '~/components/hardware/useHandScanners'
import { useScanSignals } from '~/components/scanner/useScanSignals'
import { useDoorStore } from '~/stores/door'
import { useKioskStore } from '~/stores/kiosk'
import { usePhoneStore } from '~/stores/phone'
import { useRoomStore } from '~/stores/room'
import { useScanStore } from '~/stores/scan'

definePageMeta({ layout: false })
useHead({ title: () => t('kiosk.welcome') })

const VERDICT_MS = 4000

const phone = usePhoneStore()
const kiosk = useKioskStore()
const door = useDoorStore()
const room = useRoomStore()
const scan = useScanStore()
const { needsTap, unlock } = useScanSignals()
useHandScanners()
const { start: dismissSoon } = useTimeoutFn(scan.dismiss, VERDICT_MS, { immediate: false })
watch(
  () => scan.result,
  result => result && dismissSoon(),
)
onUnmounted(scan.dismiss)

watch(
  () => kiosk.isOn,
  async () => {
    if (document.fullscreenElement) await document.exitFullscreen()
    await navigateTo(phone.home, { replace: true })
  },
)
</script>

<template>
  <main class="relative h-dvh touch-none select-none" @contextmenu.prevent>
    <CameraScanner
      class="absolute inset-0"
      :formats="scan.formats"
      :expected-text="scan.expectedText"
      is-kiosk
      :faces-holder="kiosk.facesGuest"
      @read="scan.take"
      @live="unlock"
    >
      <template #hint><SoundHint v-if="needsTap" /></template>
    </CameraScanner>
    <KioskExit class="absolute top-[max(0.75rem,env(safe-area-inset-top))] right-3 z-10" />
    <div aria-live="assertive" class="absolute inset-x-3 bottom-[max(0.75rem,env(safe-area-inset-bottom))] mx-auto max-w-2xl">
      <KioskVerdict
        v-if="scan.result"
        :verdict="scan.result.type === 'verdict' ? scan.result.verdict : undefined"
        :is-fault="scan.result.type === 'fault'"
      />
      <div v-else class="card space-y-1 rounded-2xl p-6 text-center">
        <h1 class="text-3xl font-bold text-highlighted">{{ t('kiosk.showBadge') }}</h1>
        <p class="text-lg">
          {{ t(`kiosk.purpose.${door.direction}`, { fair: (room.session ?? room.area ?? phone.fair)?.name ?? '' }) }}
        </p>
        <p v-if="room.seats" data-testid="seats-left" class="text-lg font-semibold text-highlighted">
          {{ describeSeats(room.seats) }}
        </p>
      </div>
    </div>
  </main>
</template>
