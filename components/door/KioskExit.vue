<script setup lang="ts">
import { refAutoReset } from '@vueuse/core'
import { useKioskStore } from '~/stores/kiosk'

const FAULTS = { wrong: 'That is not the PIN.', paused: 'Too many wrong PINs. Wait a minute.', stopped: undefined }

const kiosk = useKioskStore()
// It closes by itself, should a guest open it and walk away.
const isOpen = refAutoReset(false, 20_000)
const pin = ref('')
const fault = ref<string>()
watch(isOpen, () => ([pin.value, fault.value] = ['', undefined]))

function submit(): void {
  fault.value = FAULTS[kiosk.stop(pin.value)]
  pin.value = ''
}
</script>

<template>
  <form v-if="isOpen" class="card w-72 space-y-3" @submit.prevent="submit">
    <PinField v-model="pin" label="Staff PIN" is-hidden />
    <FailureNote :message="fault" />
    <div class="flex justify-between gap-2">
      <UButton label="Cancel" color="neutral" variant="ghost" @click="void (isOpen = false)" />
      <UButton type="submit" label="End the kiosk" />
    </div>
  </form>
  <div v-else>
    <button aria-label="Staff only" class="over-camera" @click="isOpen = true">
      <UIcon name="i-lucide-lock" class="size-5" />
    </button>
  </div>
</template>
