<script setup lang="ts">
import { refAutoReset } from '@vueuse/core'
import { useKioskStore } from '~/stores/kiosk'

const kiosk = useKioskStore()
// It closes by itself, should a guest open it and walk away.
const isOpen = refAutoReset(false, 20_000)
const pin = ref('')
const fault = ref<string>()
watch(isOpen, () => ([pin.value, fault.value] = ['', undefined]))

function submit(): void {
  const outcome = kiosk.stop(pin.value)
  fault.value = outcome === 'stopped' ? undefined : t(`kiosk.pin.${outcome}`)
  pin.value = ''
}
</script>

<template>
  <form v-if="isOpen" class="card w-72 space-y-3" @submit.prevent="submit">
    <PinField v-model="pin" :label="t('kiosk.staffPin')" is-hidden />
    <FailureNote :message="fault" />
    <div class="flex justify-between gap-2">
      <UButton :label="t('common.cancel')" color="neutral" variant="ghost" @click="void (isOpen = false)" />
      <UButton type="submit" :label="t('kiosk.end')" />
    </div>
  </form>
  <div v-else>
    <button :aria-label="t('kiosk.staffOnly')" class="over-camera" @click="isOpen = true">
      <UIcon name="i-lucide-lock" class="size-5" />
    </button>
  </div>
</template>
